#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <string_view>

#include "exact01/export/writers.hpp"

namespace exact01::formats {
namespace {

void write_lp_form(Output& out, const Model& model, std::string_view name,
                   const LinearForm& terms) {
  out << " " << name << ":";
  // Few solvers read an empty sum.
  if (terms.empty() && !model.variables.empty()) out << " 0 " << model.variables.front().name;
  for (const Term& term : terms) {
    const bool negative = term.coefficient < 0;
    const std::string size = exact_number_text(term.coefficient).substr(negative ? 1 : 0);
    out.wrap(fmt::format("{} {}{}{}",
                         negative                  ? " -"
                         : &term == &terms.front() ? ""
                                                   : " +",
                         size == "1" ? "" : size, size == "1" ? "" : " ",
                         model.variables[term.variable].name));
  }
}

bool is_plain_binary(const Variable& variable) {
  return variable.integer && variable.lower == 0 && variable.upper == 1;
}

std::string lp_bound_line(const Variable& variable) {
  const auto& [name, integer, lower, upper, values] = variable;
  if (variable.is_fixed()) return fmt::format(" {} = {}\n", name, exact_number_text(*lower));
  if (!lower && !upper) return fmt::format(" {} free\n", name);
  if (!upper) return fmt::format(" {} >= {}\n", name, exact_number_text(*lower));
  return fmt::format(" {} <= {} <= {}\n", lower ? exact_number_text(*lower) : "-inf", name,
                     exact_number_text(*upper));
}

void write_lp_list(Output& out, const Model& model, std::string_view heading, bool binaries) {
  const auto belongs = [binaries](const Variable& variable) {
    return variable.integer && is_plain_binary(variable) == binaries;
  };
  if (std::none_of(model.variables.begin(), model.variables.end(), belongs)) return;
  out << heading << "\n";
  for (const Variable& variable : model.variables) {
    if (belongs(variable)) out.wrap(" " + variable.name);
  }
  out << "\n";
}

}  // namespace

std::string lp_text(const Adapted& adapted, const Budget& budget) {
  const Model& model = adapted.model;
  const Objective& objective = *model.objective;
  Output out(budget);
  if (!model.name.empty()) out << "\\ Problem name: " << model.name << "\n";
  out.comments("\\", adapted.records);
  out << (objective.sense == Sense::minimise ? "Minimize\n" : "Maximize\n");
  write_lp_form(out, model, objective.name, opening_form(model, objective.terms));
  out << "\nSubject To\n";
  for (const Row& row : model.rows) {
    write_lp_form(out, model, row.name, row.terms);
    out << " " << relation_text(row) << " " << exact_number_text(only_side(row)) << "\n";
  }
  if (!std::all_of(model.variables.begin(), model.variables.end(), is_plain_binary))
    out << "Bounds\n";
  for (const Variable& variable : model.variables) {
    if (!is_plain_binary(variable)) out << lp_bound_line(variable);
  }
  write_lp_list(out, model, "Generals", false);
  write_lp_list(out, model, "Binaries", true);
  out << "End\n";
  return out.take();
}

}  // namespace exact01::formats
