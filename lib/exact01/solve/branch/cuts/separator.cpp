#include "exact01/solve/branch/cuts/separator.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace exact01::branch {

CutShape CutShape::of(Weights left, double violation) {
  if (!std::is_sorted(left.begin(), left.end())) std::sort(left.begin(), left.end());
  double squares = 0;
  for (const auto& [j, coefficient] : left) squares += coefficient * coefficient;
  return {std::move(left), std::sqrt(squares), violation};
}

CutShape CutShape::of(const LiteralSum& cut, const std::vector<double>& point) {
  Weights left;
  left.reserve(cut.left.size());
  double violation = -approximate(cut.side);
  for (const auto& [j, coefficient] : cut.left) {
    violation += left.emplace_back(j, approximate(coefficient)).second * point[j];
  }
  return of(std::move(left), violation);
}

}  // namespace exact01::branch
