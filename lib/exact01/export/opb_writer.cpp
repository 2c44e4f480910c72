#include <fmt/core.h>

#include <string>

#include "exact01/export/writers.hpp"

namespace exact01::formats {
namespace {

void write_opb_form(Output& out, const Model& model, const LinearForm& terms, int sign) {
  if (terms.empty() && !model.variables.empty())
    out << "+0 " << model.variables.front().name << " ";
  for (const Term& term : terms) {
    const Integer coefficient = sign * numerator(term.coefficient);
    out << (coefficient < 0 ? "" : "+") << to_text(coefficient) << " "
        << model.variables[term.variable].name << " ";
  }
}

}  // namespace

std::string opb_text(const Adapted& adapted, const Budget& budget) {
  const Model& model = adapted.model;
  Output out(budget);
  // clasp rejects the longer header of recent competitions.
  out << fmt::format("* #variable= {} #constraint= {}\n", model.variables.size(),
                     model.rows.size());
  out.comments("*", adapted.records);
  const bool has_objective = model.objective && !model.objective->terms.empty();
  if (has_objective) {
    out << "min: ";
    write_opb_form(out, model, opening_form(model, model.objective->terms), 1);
    out << ";\n";
  }
  for (const Row& row : model.rows) {
    const int sign = row.lower ? 1 : -1;
    if (!has_objective && &row == &model.rows.front()) {
      write_opb_form(out, model, opening_form(model, row.terms), sign);
    } else {
      write_opb_form(out, model, row.terms, sign);
    }
    out << (row.is_equality() ? "= " : ">= ") << to_text(Integer(sign * numerator(only_side(row))))
        << " ;\n";
  }
  return out.take();
}

}  // namespace exact01::formats
