#include <fmt/core.h>

#include <algorithm>

#include "exact01/conflict/conflict.hpp"
#include "exact01/export/wording.hpp"

namespace exact01 {
namespace conflict {
namespace {

using namespace wording;

constexpr std::size_t most_rows_shown = 6;

std::string bounds_text(const Model& model, const Conflict& conflict) {
  return "the bounds of " + some_of(
                                conflict.bounds.size(),
                                [&](std::size_t k) { return name_of(model, conflict.bounds[k]); },
                                3);
}

/// Whole factors help to follow a sum, and others only hide it.
bool has_plain_factors(const ConflictSum& sum) {
  const auto is_plain = [](const ConflictSum::Summand& summand) {
    return is_integer(summand.factor);
  };
  return std::ranges::all_of(sum.needing, is_plain) && std::ranges::all_of(sum.allowing, is_plain);
}

std::string summands_text(const Model& model, const std::vector<ConflictSum::Summand>& summands,
                          bool with_factors) {
  const auto item = [&](std::size_t k) {
    const auto& [row, factor] = summands[k];
    return (with_factors && factor != 1 ? short_number(factor) + " times " : "") +
           row_name(model, row);
  };
  return some_of(summands.size(), item, 3);
}

std::string sum_sentence(const Model& model, const Conflict& conflict) {
  const auto& [needing, allowing, needed, allowed] = *conflict.sum;
  const bool plain = has_plain_factors(*conflict.sum);
  const std::string_view opening = plain ? "Added up" : "Weighted and added up";
  const bool bounds_allow = !needing.empty() && !conflict.bounds.empty();
  std::string limiting = allowing.empty() ? "" : summands_text(model, allowing, plain);
  if (bounds_allow) limiting += (allowing.empty() ? "" : " with ") + bounds_text(model, conflict);
  const auto [more, less] = told_apart(needed, allowed);
  if (limiting.empty() || (needing.empty() && conflict.bounds.empty())) {
    return fmt::format("{}, the variables cancel and leave {} <= {}.", opening, more, less);
  }
  return fmt::format(
      "{}: {} need{} {}, but {} allow{} only {}.", opening,
      needing.empty() ? bounds_text(model, conflict) : summands_text(model, needing, plain),
      needing.size() == 1 ? "s" : "", more, limiting,
      allowing.size() == 1 && !bounds_allow ? "s" : "", less);
}

/// The odd rows out come first: one demand says more than the many limits that it meets.
std::vector<std::size_t> in_showing_order(const Conflict& conflict) {
  std::vector<std::size_t> rows = conflict.rows;
  if (!conflict.sum || rows.size() <= most_rows_shown) return rows;
  const ConflictSum& sum = *conflict.sum;
  const auto& fewer = sum.needing.size() <= sum.allowing.size() ? sum.needing : sum.allowing;
  std::stable_partition(rows.begin(), rows.end(), [&](std::size_t row) {
    return std::any_of(fewer.begin(), fewer.end(),
                       [row](const auto& summand) { return summand.row == row; });
  });
  return rows;
}

std::string heading(const Conflict& conflict) {
  if (conflict.rows.size() == 1) return "This row cannot hold.";
  return fmt::format("These {} rows cannot all hold{}.", conflict.rows.size(),
                     conflict.irreducible
                         ? ", but without any one of them the rest can"
                         : "; a limit came before it was settled whether each of them is needed");
}

}  // namespace
}  // namespace conflict

std::vector<std::string> conflict_sentences(const Model& model, const Conflict& conflict) {
  using namespace conflict;
  if (conflict.rows.empty()) {
    return {fmt::format("No value of {} lies within its bounds.",
                        name_of(model, conflict.bounds.at(0)))};
  }
  std::vector<std::string> sentences = {heading(conflict)};
  const std::vector<std::size_t> rows = in_showing_order(conflict);
  const std::size_t shown = std::min(rows.size(), most_rows_shown);
  for (std::size_t k = 0; k < shown; ++k) sentences.push_back("  " + row_text(model, rows[k]));
  if (shown < rows.size()) {
    sentences.push_back(fmt::format("  and {}", some_of(rows.size() - shown, [&](std::size_t k) {
                                      return row_name(model, rows[shown + k]);
                                    })));
  }
  if (conflict.sum) {
    sentences.push_back(sum_sentence(model, conflict));
  } else if (!conflict.bounds.empty()) {
    sentences.push_back(
        fmt::format("That is with integrality and {}.", bounds_text(model, conflict)));
  }
  return sentences;
}

}  // namespace exact01
