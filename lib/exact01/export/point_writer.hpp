#pragma once

#include <filesystem>
#include <string>

#include "exact01/model/model.hpp"

namespace exact01 {

/// `point` with nothing rounded, in MIPLIB's layout for solutions.
std::string solution_text(const Model& model, const Point& point);

/// `point` to 17 digits, which is all that a double holds, as a MIP start in Gurobi's layout.
std::string mip_start_text(const Model& model, const Point& point);

/// A MIP start if the name ends in `.mst`, and otherwise the exact solution. Writes the whole file
/// or nothing. Throws OutputError.
void write_point(const std::filesystem::path& path, const Model& model, const Point& point);

}  // namespace exact01
