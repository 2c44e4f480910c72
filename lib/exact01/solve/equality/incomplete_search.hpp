#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <utility>

#include "exact01/solve/equality/search.hpp"

namespace exact01 {

using SearchMaker = std::function<std::unique_ptr<UnitSearch>(const Budget&)>;

/// Units that look for any one solution and may all miss it. Finding nothing proves nothing: the
/// sequel then decides, which is complete, and is only prepared if it comes to that.
class IncompleteSearch : public UnitSearch {
 public:
  explicit IncompleteSearch(SearchMaker sequel) : make_sequel_(std::move(sequel)) {}

  /// After so many, the sequel is the better use of the time.
  [[nodiscard]] virtual std::size_t units_worth_running() const = 0;

  /// For one thread at a time. Throws Stopped.
  [[nodiscard]] const UnitSearch& sequel(const Budget& budget) const {
    if (!sequel_) sequel_ = make_sequel_(budget);
    return *sequel_;
  }

 private:
  SearchMaker make_sequel_;
  mutable std::unique_ptr<UnitSearch> sequel_;
};

/// Nothing for a complete search.
inline const IncompleteSearch* as_incomplete(const UnitSearch& search) {
  return dynamic_cast<const IncompleteSearch*>(&search);
}

}  // namespace exact01
