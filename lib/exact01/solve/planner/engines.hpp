#pragma once

// The choice between the two engines whose searches are cut into units.

#include <cstddef>
#include <memory>
#include <optional>
#include <string_view>

#include "exact01/solve/lattice/lattice.hpp"
#include "exact01/solve/solve.hpp"

namespace exact01 {

/// What `auto` may take for a search that is unlikely to end.
inline constexpr std::size_t modest_bytes = std::size_t{384} << 20;

/// `method` is fast or lattice. Throws Stopped.
std::unique_ptr<UnitSearch> prepare_search(Method method, const EqualitySystem& system,
                                           const Query& query, const Budget& budget,
                                           Notebook* notebook = nullptr);

/// The same for a method given by its name, as another rank sends it.
std::unique_ptr<UnitSearch> prepare_named_search(std::string_view method,
                                                 const EqualitySystem& system, const Query& query,
                                                 const Budget& budget);

/// Whether a search with this estimate is within the memory limit.
bool fits(const Estimate& estimate, const Budget& budget);

/// What the join is expected to take. Infinite if it does not fit, or is not worth its memory
/// to so many processes.
double fast_seconds(const EqualitySystem& system, const Query& query, const Budget& budget,
                    double processes = 1);

/// The least time in which `choose_engine` can either finish or know better.
double seconds_to_decide(const EqualitySystem& system, const Query& query, const Budget& budget);

/// The engine that is expected to be quickest among those that fit in memory.
struct EngineChoice {
  /// What is still to do if no solution turns up early, on one thread.
  double seconds = 0;
  /// A lattice is prepared in order to be judged. Nothing means the join, which is not yet.
  std::unique_ptr<UnitSearch> lattice;
};

/// How the chosen search is to be run.
struct EngineTerms {
  double processes = 1;  ///< The shards and ranks that share it.
  double own_beam_seconds = LatticeTerms().own_beam_seconds;
  Notebook* notebook = nullptr;
};

/// Nothing if neither is expected within `seconds`. Depends on neither the clock nor the threads.
/// If any solution will do, the lattice's beams come first, whichever engine is to follow them.
std::optional<EngineChoice> choose_engine(const EqualitySystem& system, const Query& query,
                                          double seconds, const Budget& budget,
                                          const EngineTerms& terms = {});

/// The chosen search, or nothing if there is no choice or its tables turn out not to fit.
std::unique_ptr<UnitSearch> prepare_chosen(std::optional<EngineChoice> choice,
                                           const EqualitySystem& system, const Query& query,
                                           const Budget& budget);

/// Both steps at once.
std::unique_ptr<UnitSearch> quickest_search(const EqualitySystem& system, const Query& query,
                                            double seconds, const Budget& budget,
                                            const EngineTerms& terms = {});

}  // namespace exact01
