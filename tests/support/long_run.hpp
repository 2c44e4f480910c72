#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <string>
#include <thread>

#include "exact01/formats/model_file.hpp"
#include "support/places.hpp"
#include "support/random_models.hpp"

namespace exact01::test {

/// Writes a planted model with 6-bit coefficients. At 6 × 56 a count takes a fraction of a second.
inline std::string write_planted_model(const ScratchFolder& folder, std::size_t rows,
                                       std::size_t columns) {
  return folder.write("planted-" + std::to_string(columns) + ".lp",
                      model_text(planted_model(7, rows, columns, 6), ModelFormat::lp));
}

/// Writes a model whose tree is cut into subtrees, and takes a second or two.
inline std::string write_branching_model(const ScratchFolder& folder) {
  return folder.write("minimax.lp", model_text(minimax_model(1, 5, 24), ModelFormat::lp));
}

/// Waits until a program in the background has made `file`, of at least `size` bytes; false if it
/// never does.
inline bool await_file(const std::filesystem::path& file, std::uintmax_t size = 0) {
  using namespace std::chrono_literals;
  const auto deadline = std::chrono::steady_clock::now() + 2min;
  while (!std::filesystem::exists(file) || std::filesystem::file_size(file) < size) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(1ms);
  }
  return true;
}

}  // namespace exact01::test
