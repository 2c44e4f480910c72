#include "exact01/audit/matching.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <string_view>
#include <unordered_map>

#include "exact01/audit/wording.hpp"
#include "exact01/formats/text/scanning.hpp"

namespace exact01::audit {
namespace {

/// A zero that a solver left out may have been a few units in the last place of a double.
const PrintedNumber& unlisted_zero() {
  static const PrintedNumber zero{.value = 0, .digits = 17};
  return zero;
}

/// k, if `name` is `prefix` and a number k.
std::optional<std::string_view> number_after(std::string_view name, std::string_view prefix) {
  if (!name.starts_with(prefix)) return std::nullopt;
  name.remove_prefix(prefix.size());
  return formats::is_digits(name) ? std::optional(name) : std::nullopt;
}

class Matcher {
 public:
  Matcher(const Model& model, const Answer& answer) : model_(model), answer_(answer) {
    point_.values.resize(model.variables.size());
  }

  PrintedPoint match() {
    Unlisted unlisted = answer_.unlisted;
    if (answer_.format == AnswerFormat::bits || answer_.format == AnswerFormat::indices) {
      match_numbered();
      unlisted = Unlisted::zero;
    } else {
      match_named();
    }
    fill_unlisted(unlisted);
    return std::move(point_);
  }

 private:
  [[noreturn]] void fail(Location at, const std::string& cause) const {
    throw InputError(answer_.source, at, cause);
  }

  [[nodiscard]] Location last_place() const {
    return answer_.values->empty() ? Location{1, 1} : answer_.values->back().at;
  }

  /// Most answers keep the model's order, so the names are only indexed once one does not.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) {
    const std::vector<Variable>& variables = model_.variables;
    if (index_of_.empty()) {
      for (; cursor_ < variables.size(); ++cursor_) {
        if (variables[cursor_].name == name) return cursor_;
      }
      index_of_.reserve(variables.size());
      for (std::size_t j = 0; j < variables.size(); ++j) index_of_.emplace(variables[j].name, j);
    }
    const auto found = index_of_.find(name);
    return found == index_of_.end() ? std::nullopt : std::optional(found->second);
  }

  void assign(std::size_t variable, const AnswerValue& value) {
    if (point_.values[variable] != nullptr) {
      fail(value.at, fmt::format("{} already has a value", name_of(model_, variable)));
    }
    point_.values[variable] = &value.number;
  }

  /// The variables that a bit string counts: x1, x2, … or x#1, x#2, … wherever they stand, if the
  /// rest are QOBLIB's slacks; otherwise all, in the model's order.
  [[nodiscard]] std::vector<std::size_t> numbered_variables() {
    const auto is_slack = [](const Variable& variable) {
      return number_after(variable.name, "s#").has_value();
    };
    const auto slacks = static_cast<std::size_t>(
        std::count_if(model_.variables.begin(), model_.variables.end(), is_slack));
    std::vector<std::size_t> order;
    for (const std::string_view prefix : {"x", "x#"}) {
      while (const auto next = find(fmt::format("{}{}", prefix, order.size() + 1))) {
        order.push_back(*next);
      }
      if (order.size() + slacks == model_.variables.size()) return order;
      order.clear();
    }
    for (std::size_t j = 0; j < model_.variables.size(); ++j) order.push_back(j);
    return order;
  }

  void match_numbered() {
    const std::vector<std::size_t> order = numbered_variables();
    const std::vector<AnswerValue>& values = *answer_.values;
    if (answer_.format == AnswerFormat::bits && values.size() != order.size()) {
      fail(last_place(),
           fmt::format("the answer has {}, but the model has {}", counted(values.size(), "value"),
                       counted(order.size(), "variable")));
    }
    for (const AnswerValue& value : values) {
      require_position(value, order.size());
      assign(order[value.position], value);
    }
  }

  void require_position(const AnswerValue& value, std::size_t variables) const {
    if (value.position < variables) return;
    fail(value.at, fmt::format("this is a value for variable number {}, but the model has {}",
                               value.position + 1, counted(variables, "variable")));
  }

  void match_named() {
    const std::vector<AnswerValue>& values = *answer_.values;
    const bool qoblib = std::any_of(values.begin(), values.end(), [this](const AnswerValue& value) {
      return number_after(value.name, "x#") && !find(value.name);
    });
    std::vector<const AnswerValue*> strangers;
    for (const AnswerValue& value : values) {
      if (value.name.empty()) {
        require_position(value, model_.variables.size());
        assign(value.position, value);
        continue;
      }
      std::optional<std::size_t> variable = find(value.name);
      // A market split file has no names, so we call QOBLIB's x#7 x7; and it has no slacks.
      if (const auto number = number_after(value.name, "x#"); number && !variable) {
        variable = find(fmt::format("x{}", *number));
      }
      if (variable) {
        assign(*variable, value);
      } else if (!qoblib || !number_after(value.name, "s#")) {
        strangers.push_back(&value);
      }
    }
    if (!strangers.empty()) refuse_strangers(strangers);
  }

  [[nodiscard]] std::vector<std::size_t> unlisted_variables() const {
    std::vector<std::size_t> unlisted;
    for (std::size_t j = 0; j < point_.values.size(); ++j) {
      if (point_.values[j] == nullptr) unlisted.push_back(j);
    }
    return unlisted;
  }

  [[nodiscard]] std::string some_variables(const std::vector<std::size_t>& variables) const {
    return some_of(variables.size(), [&](std::size_t k) { return name_of(model_, variables[k]); });
  }

  [[noreturn]] void refuse_strangers(const std::vector<const AnswerValue*>& strangers) const {
    const std::vector<std::size_t> unlisted = unlisted_variables();
    const std::string of_model =
        unlisted.empty()
            ? "the model has only " + some_of(model_.variables.size(),
                                              [this](std::size_t j) { return name_of(model_, j); })
            : "only the model has " + some_variables(unlisted);
    fail(strangers.front()->at,
         fmt::format("the names do not match the model: only the answer has {}; {}",
                     some_of(strangers.size(),
                             [&](std::size_t k) { return short_text(strangers[k]->name); }),
                     of_model));
  }

  /// Solvers drop variables that occur nowhere, even from a list that is otherwise complete.
  void require_unused(const std::vector<std::size_t>& unlisted) const {
    std::vector<bool> used(model_.variables.size());
    const auto mark = [&used](const LinearForm& terms) {
      for (const Term& term : terms) used[term.variable] = true;
    };
    for (const Row& row : model_.rows) mark(row.terms);
    if (model_.objective) mark(model_.objective->terms);
    const bool by_position = answer_.format == AnswerFormat::glpk_raw;
    if (by_position ||
        std::any_of(unlisted.begin(), unlisted.end(), [&](std::size_t j) { return used[j]; })) {
      fail(last_place(),
           fmt::format("the answer should list every variable, but has no value for {}; is it cut "
                       "short, or for another model?",
                       some_variables(unlisted)));
    }
  }

  void fill_unlisted(Unlisted meaning) {
    const std::vector<std::size_t> unlisted = unlisted_variables();
    if (unlisted.empty()) return;
    if (meaning == Unlisted::error) require_unused(unlisted);
    bool leave_open = meaning == Unlisted::zero_or_open;
    for (std::size_t j = 0; j < point_.values.size(); ++j) {
      if (!model_.variables[j].integer && point_.values[j] != nullptr) leave_open = false;
    }
    std::size_t zeros = 0;
    for (const std::size_t j : unlisted) {
      if (leave_open && !model_.variables[j].integer) continue;
      point_.values[j] = &unlisted_zero();
      ++zeros;
    }
    // Solvers that leave out zeros need no remark, but a list from elsewhere may be incomplete.
    const bool by_hand =
        answer_.format == AnswerFormat::list || answer_.format == AnswerFormat::gurobi;
    if (zeros > 0 && by_hand) {
      point_.notes.push_back(
          fmt::format("The answer does not list {}, taken as 0.", counted(zeros, "variable")));
    }
    if (zeros < unlisted.size()) {
      point_.notes.emplace_back(
          "The answer lists no continuous variable, so those were left free.");
    }
  }

  const Model& model_;
  const Answer& answer_;
  std::unordered_map<std::string_view, std::size_t> index_of_;
  std::size_t cursor_ = 0;
  PrintedPoint point_;
};

}  // namespace

PrintedPoint match_values(const Model& model, const Answer& answer) {
  return Matcher(model, answer).match();
}

}  // namespace exact01::audit
