#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "exact01/solve/branch/lp/relaxation.hpp"
#include "exact01/solve/branch/tree/search.hpp"

namespace exact01::branch {

/// Counts and lists every feasible point, depth first and with no cutoff. Throws Stopped
/// (beyond_method) at a variable that has infinitely many values.
class CountSearch : public Search {
 public:
  explicit CountSearch(Task& task) : Search(task) {}

  [[nodiscard]] Integer count() const override;
  [[nodiscard]] SearchKind kind() const override { return SearchKind::counting; }
  void clear_tree() override {
    counts_.clear();
    Search::clear_tree();
  }

 private:
  void begin() override;
  void expand(Node& node) override;
  bool offer_as_leaf(Node& node, double seconds) override;

  bool bound_by_simplex(Node& node, std::size_t j, End end);
  bool bound_integers(Node& node);
  bool heed_conditions(Node& node);
  void split(Node& node, std::size_t j);
  bool pin_continuous(Node& node);
  bool relaxation_closes(Node& node);
  [[nodiscard]] std::optional<std::size_t> deciding_variable(bool& some_row_fails) const;
  [[nodiscard]] std::optional<std::size_t> open_condition() const;
  [[nodiscard]] bool is_vacant() const;
  void count_box(Node& node);
  void list_box(const std::vector<Domain>& domains, const std::vector<std::size_t>& variables,
                Point point) const;
  void settle(Node& node, Integer count, Step step);

  Relaxation relaxation_{space_};
  Basis basis_;
  std::vector<std::size_t> continuous_;
  std::vector<std::pair<const Node*, Integer>> counts_;
  double relaxation_credit_ = 2;
};

}  // namespace exact01::branch
