#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "exact01/model/model.hpp"
#include "exact01/runtime/limits.hpp"

namespace exact01::cli {

using Json = nlohmann::ordered_json;

/// Prints `text` and a newline to standard output, with control characters made harmless.
/// Throws OutputError.
void print_line(std::string_view text = {});
void print_json(const Json& object);

/// These go to standard error.
void print_warning(std::string_view text);
void print_error(std::string_view text);

/// name → exact value, for every variable.
Json point_json(const Model& model, const Point& point);

/// Draws one line with the time left, which any printing wipes. Empty unless standard error is a
/// terminal.
std::function<void(const Progress&)> terminal_progress();

}  // namespace exact01::cli
