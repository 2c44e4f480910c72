#include "exact01/solve/method_names.hpp"

#include <algorithm>

namespace exact01 {
namespace {

// In the order of the enumerations.
constexpr std::array<std::string_view, 8> method_texts = {"auto", "sort",   "median",  "four-table",
                                                          "fast", "branch", "lattice", "all"};
constexpr std::array<std::string_view, 5> status_texts = {"optimal", "feasible", "infeasible",
                                                          "unbounded", "undecided"};

}  // namespace

std::string_view to_text(Method method) {
  return method_texts.at(static_cast<std::size_t>(method));
}

std::string_view to_text(Status status) {
  return status_texts.at(static_cast<std::size_t>(status));
}

std::optional<Method> method_named(std::string_view name) {
  const auto* found = std::find(method_texts.begin(), method_texts.end(), name);
  if (found == method_texts.end()) return std::nullopt;
  return static_cast<Method>(found - method_texts.begin());
}

bool is_paper_method(Method method) {
  return std::find(paper_methods.begin(), paper_methods.end(), method) != paper_methods.end();
}

void require_units(Method method, std::string_view option) {
  if (is_paper_method(method) || method == Method::all) {
    throw UsageError(std::string(option) + " needs --method auto, fast, lattice or branch");
  }
}

}  // namespace exact01
