#pragma once

// What every engine for equality systems is asked, and how it answers.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "exact01/certificate/proof.hpp"
#include "exact01/runtime/budget.hpp"
#include "exact01/solve/equality/system.hpp"

namespace exact01 {

using AssignmentSink = std::function<void(const Assignment&)>;

/// A cheapest solution is always wanted; these ask for more.
struct Query {
  bool count = false;
  AssignmentSink list;

  /// Whether the first solution found ends the search.
  [[nodiscard]] bool wants_any(const EqualitySystem& system) const {
    return !count && !list && system.cost.empty();
  }
};

/// Engines fill this in as they go, so that the best point survives a Stopped.
struct Findings {
  std::optional<Assignment> best;
  Rational cost;  ///< Of `best`.
  Integer count;  ///< Only meaningful if the query asked for it and the search ended.
  std::map<std::string, std::uint64_t> statistics;

  /// Whether a solution of this cost would replace `best`. Among equals the earlier one stays.
  [[nodiscard]] bool improved_by(const Rational& other) const { return !best || other < cost; }
};

/// What a search is expected to take on one thread. Only plans depend on it, never results, and it
/// depends on neither the clock nor the processor, so that the same command makes the same plan.
struct Estimate {
  double seconds = 0;
  double bytes = 0;
};

/// A prepared search, cut into units that together meet every solution exactly once, unless it is
/// an IncompleteSearch. Threads, checkpoints, shards and MPI ranks are all ways of running them.
///
/// The units and the result of each depend only on the system, the query and the memory limit:
/// not on threads, timing or vector width. The system must outlive the search.
class UnitSearch {
 public:
  /// One thread's scratch space.
  class Worker {
   public:
    virtual ~Worker() = default;
    /// Searches one unit into fresh `findings`. It may end at its first solution if the query
    /// `wants_any`. Polls `budget`.
    virtual void run(std::size_t unit, const Query& query, Findings& findings,
                     const Budget& budget) = 0;
  };

  virtual ~UnitSearch() = default;

  /// "fast" or "lattice".
  [[nodiscard]] virtual std::string name() const = 0;
  /// At most 65536. Long searches have thousands, of similar cost.
  [[nodiscard]] virtual std::size_t unit_count() const = 0;
  /// Equal for two searches of one system only if their units are the same.
  [[nodiscard]] virtual std::string plan_digest() const = 0;
  /// Of running all units.
  [[nodiscard]] virtual Estimate estimate() const = 0;
  [[nodiscard]] virtual std::unique_ptr<Worker> worker(const Budget& budget) const = 0;
  /// The step that has the checker redo this search; `variables` as in EqualityView.
  [[nodiscard]] virtual Step closing_step(const std::vector<std::size_t>& variables) const = 0;

  /// One that the preparation came across, if any will do.
  [[nodiscard]] virtual std::optional<Assignment> known_solution() const { return std::nullopt; }
};

}  // namespace exact01
