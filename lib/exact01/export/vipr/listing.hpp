#pragma once

#include <cstddef>
#include <iosfwd>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "exact01/checker/vipr/statement.hpp"

namespace exact01::checker {

/// Rationals by the index of a variable or a line. No entry is zero.
using Sparse = std::map<std::size_t, Rational>;

/// The two assumptions of a split.
struct Cases {
  std::size_t down = 0;
  std::size_t up = 0;
};

/// The lines of a VIPR file that is being written. Each `add` returns the index of its line.
class Listing {
 public:
  explicit Listing(LinearForm objective) : objective_(std::move(objective)) {}

  /// A constraint of the problem. These come before all other lines.
  std::size_t add_given(const Statement& statement);
  /// `rule` is `asm` or `sol`.
  std::size_t add_axiom(const Statement& statement, std::string_view rule);
  /// `rule` is `lin` or `rnd`.
  std::size_t add_sum(const Statement& statement, std::string_view rule, const Sparse& premises);
  std::size_t add_unsplit(const Statement& statement, Cases cases, std::size_t down,
                          std::size_t up);

  [[nodiscard]] bool is_equality(std::size_t line) const { return lines_[line].equality; }
  [[nodiscard]] bool is_absurd(std::size_t line) const { return lines_[line].absurd; }
  [[nodiscard]] std::size_t givens() const { return givens_; }

  void write_givens(std::ostream& out) const;
  /// The DER section, with only those derivations that the newest one needs.
  void write_derivations(std::ostream& out) const;

 private:
  struct Line {
    /// With `#` for each premise's index, which is not known until unused lines are dropped.
    std::string text;
    std::vector<std::size_t> premises;
    bool equality = false;
    bool absurd = false;
  };

  std::size_t add(const Statement& statement, const std::string& reason,
                  std::vector<std::size_t> premises);

  LinearForm objective_;
  std::vector<Line> lines_;
  std::size_t givens_ = 0;
};

/// The number of terms, then each index and coefficient.
std::string vipr_vector(const LinearForm& terms);

}  // namespace exact01::checker
