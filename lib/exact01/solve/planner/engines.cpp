#include "exact01/solve/planner/engines.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/solve/method_names.hpp"
#include "exact01/solve/tables/fast/fast.hpp"

namespace exact01 {
namespace {

/// A lattice's worth is only known once it is reduced. That is tried if it costs at most this part
/// of the alternative, which bounds the loss when the answer is no.
constexpr double reduction_share = 0.4;

/// A join that is expected to take each process more than a week is not given large tables unasked.
/// The lattice may take longer still, but leaves the machine usable.
constexpr double longest_join_seconds = 7 * 24 * 3600;

double seconds_if_fits(const Estimate& estimate, const Budget& budget) {
  return fits(estimate, budget) ? estimate.seconds : HUGE_VAL;
}

double reduction_seconds(const EqualitySystem& system, const Budget& budget) {
  return seconds_if_fits(estimate_lattice_preparation(system), budget);
}

/// An engine that finds the system too much for it leaves it to the others.
std::unique_ptr<UnitSearch> unless_beyond(
    const std::function<std::unique_ptr<UnitSearch>()>& prepare) {
  try {
    return prepare();
  } catch (const Stopped& stop) {
    if (stop.cause() == StopCause::time_limit || stop.cause() == StopCause::interrupted) throw;
    return nullptr;
  }
}

}  // namespace

std::unique_ptr<UnitSearch> prepare_search(Method method, const EqualitySystem& system,
                                           const Query& query, const Budget& budget,
                                           Notebook* notebook) {
  if (method == Method::fast) return prepare_fast(system, query, budget);
  return prepare_lattice(system, query, budget, {.notebook = notebook});
}

std::unique_ptr<UnitSearch> prepare_named_search(std::string_view method,
                                                 const EqualitySystem& system, const Query& query,
                                                 const Budget& budget) {
  return prepare_search(method_named(method).value(), system, query, budget);
}

bool fits(const Estimate& estimate, const Budget& budget) {
  return estimate.bytes <= static_cast<double>(budget.memory_limit());
}

double fast_seconds(const EqualitySystem& system, const Query& query, const Budget& budget,
                    double processes) {
  try {
    const Estimate estimate = estimate_fast(system, query, budget.memory_limit(), budget);
    const bool is_wasteful =
        estimate.seconds > longest_join_seconds * processes && estimate.bytes > modest_bytes;
    return is_wasteful ? HUGE_VAL : seconds_if_fits(estimate, budget);
  } catch (const Stopped& stop) {
    if (stop.cause() != StopCause::memory_limit) throw;
    return HUGE_VAL;
  }
}

double seconds_to_decide(const EqualitySystem& system, const Query& query, const Budget& budget) {
  return std::min(fast_seconds(system, query, budget), reduction_seconds(system, budget));
}

std::optional<EngineChoice> choose_engine(const EqualitySystem& system, const Query& query,
                                          double seconds, const Budget& budget,
                                          const EngineTerms& terms) {
  const double fast = fast_seconds(system, query, budget, terms.processes);
  const double to_beat = std::min(fast, seconds);
  const double reduction = reduction_seconds(system, budget);
  if (std::isfinite(reduction) && reduction <= reduction_share * to_beat) {
    LatticeTerms offer{.give_up_seconds = to_beat,
                       .own_beam_seconds = terms.own_beam_seconds,
                       .notebook = terms.notebook};
    if (fast <= seconds) {
      offer.rival = [&system, query](const Budget& later) {
        return prepare_fast(system, query, later);
      };
    }
    auto lattice = unless_beyond([&] { return prepare_lattice(system, query, budget, offer); });
    // The reduction is paid for by now, so only the searches are compared.
    const double left = lattice ? lattice->estimate().seconds : HUGE_VAL;
    if (lattice && left <= to_beat) return EngineChoice{left, std::move(lattice)};
  }
  if (!std::isfinite(fast) || fast > seconds) return std::nullopt;
  return EngineChoice{fast, nullptr};
}

std::unique_ptr<UnitSearch> prepare_chosen(std::optional<EngineChoice> choice,
                                           const EqualitySystem& system, const Query& query,
                                           const Budget& budget) {
  if (!choice) return nullptr;
  if (choice->lattice) return std::move(choice->lattice);
  return unless_beyond([&] { return prepare_fast(system, query, budget); });
}

std::unique_ptr<UnitSearch> quickest_search(const EqualitySystem& system, const Query& query,
                                            double seconds, const Budget& budget,
                                            const EngineTerms& terms) {
  return prepare_chosen(choose_engine(system, query, seconds, budget, terms), system, query,
                        budget);
}

}  // namespace exact01
