#include "exact01/solve/lattice/lattice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "exact01/solve/equality/run_units.hpp"
#include "exact01/solve/lattice/beam_search.hpp"
#include "exact01/solve/lattice/notes.hpp"
#include "exact01/solve/lattice/searches.hpp"

namespace exact01 {
namespace {

/// Reduction goes on while it has cost less than this share of the smallest tree so far. In a short
/// search, where each stage may halve the tree, a stage may cost as much as `stage_share` of it.
constexpr double reduction_share = 0.15;
constexpr double stage_share = 0.4;
constexpr std::size_t early_stages = 4;
constexpr double longest_reduction = 120;
constexpr const char* reduction_note = "reduction";

/// Beams may cost this share of the complete search.
constexpr double beam_share = 0.06;

/// What block reduction is expected to leave of a search over the first basis, itself
/// included.
double seconds_after_reduction(double seconds) {
  constexpr double unreduced = 0.05;
  return seconds <= unreduced ? seconds : unreduced * std::pow(seconds / unreduced, 0.65);
}

bool worth_reducing(const lattice::BasisSeries& series, double stage_seconds) {
  const double tree_seconds = series.best().size.seconds;
  if (!series.can_improve() || series.seconds_spent() > longest_reduction) return false;
  if (series.stages() < early_stages) return stage_seconds < stage_share * tree_seconds;
  return series.seconds_spent() + stage_seconds < reduction_share * tree_seconds;
}

/// An upper estimate of the bits of the kernel's Gram determinant.
double kernel_determinant_bits(const EqualitySystem& system) {
  const auto bits_of = [](mpz_srcptr value) { return mpz_sizeinbase(value, 2); };
  std::size_t bits = system.columns();
  for (const std::vector<Rational>& row : system.rows) {
    std::size_t top = 0;
    std::size_t bottom = 0;
    for (const Rational& entry : row) {
      top = std::max(top, bits_of(mpq_numref(raw(entry))));
      bottom = std::max(bottom, bits_of(mpq_denref(raw(entry))));
    }
    bits += top + bottom - std::min<std::size_t>(bottom, 1);
  }
  return 2 * static_cast<double>(bits);
}

std::size_t columns_in_rows(const EqualitySystem& system) {
  std::size_t count = 0;
  for (std::size_t j = 0; j < system.columns(); ++j) {
    const auto has_it = [j](const std::vector<Rational>& row) { return !row[j].is_zero(); };
    if (std::any_of(system.rows.begin(), system.rows.end(), has_it)) ++count;
  }
  return count;
}

/// The complete search, or nothing if it is expected to take more than the terms allow.
std::unique_ptr<UnitSearch> reduced_search(std::shared_ptr<const lattice::Problem> problem,
                                           lattice::BasisSeries series, const LatticeTerms& terms,
                                           const Budget& budget) {
  if (seconds_after_reduction(series.best().size.seconds) > terms.give_up_seconds) return nullptr;
  const double least_stage = estimate_lattice_preparation(*problem->system).seconds / 3;
  if (terms.notebook != nullptr) series.resume(terms.notebook->read(reduction_note), budget);
  while (series.best().size.seconds <= terms.give_up_seconds ||
         2 * series.seconds_spent() <= terms.give_up_seconds) {
    if (!worth_reducing(series, std::max(series.stage_seconds(), least_stage))) {
      return lattice::tree_search(std::move(problem), series.best(), budget);
    }
    budget.report(
        {"lattice", std::nullopt,
         fmt::format("reducing the basis; {:.2g} nodes expected", series.best().size.nodes)});
    series.advance(budget);
    if (terms.notebook != nullptr) terms.notebook->write(reduction_note, series.note());
  }
  return nullptr;
}

/// The solution of the first `count` beams, on this process alone.
std::optional<Assignment> run_first_beams(const lattice::Beams& beams, std::size_t count,
                                          const Budget& budget) {
  // Starting threads would cost a few short beams more than it gains.
  constexpr double seconds_worth_threads = 0.005;
  if (count == 0) return std::nullopt;
  SearchProgress progress;
  run_units(*lattice::beam_search(beams, {count, 0, count}, 0, nullptr), *beams.problem().system,
            {}, progress, {},
            beams.seconds(count - 1) < seconds_worth_threads ? budget.with_threads(1) : budget);
  return progress.findings.best;
}

}  // namespace

Estimate estimate_lattice_preparation(const EqualitySystem& system) {
  const auto n = static_cast<double>(columns_in_rows(system));
  const auto m = static_cast<double>(system.rows.size());
  const double bits = kernel_determinant_bits(system);
  const double rank = std::max(n - m, n / 2);
  const double lll = rank * rank * n * bits * 3e-10 * (1 + std::min(bits, 2000.0) / 150);
  const double elimination = n * n * m * 5e-8;
  return {5e-5 + elimination + lll + lattice::frame_seconds(n, rank, bits),
          3 * n * n * (128 + bits / 4)};
}

std::unique_ptr<UnitSearch> prepare_lattice(const EqualitySystem& system, const Query& query,
                                            const Budget& budget, const LatticeTerms& terms) {
  budget.require_memory(estimate_lattice_preparation(system).bytes);
  auto problem = std::make_shared<const lattice::Problem>(system);
  std::optional<lattice::Frame> first =
      lattice::noted_integer_solutions(*problem, terms.notebook, budget);
  if (!first) return lattice::empty_search();
  const lattice::BasisSeries series(*problem, std::move(*first), budget);
  if (!query.wants_any(system)) return reduced_search(problem, series, terms, budget);

  lattice::Beams beams(problem, series.best().tree);
  const double own_seconds = seconds_after_reduction(series.best().size.seconds);
  const double seconds = std::min(own_seconds, terms.give_up_seconds);
  lattice::BeamRange range{.count = beams.count_within(beam_share * own_seconds),
                           .end = beams.count_within(beam_share * seconds)};
  const bool may_decline = std::isfinite(terms.give_up_seconds) && !terms.rival;
  range.begin =
      may_decline ? range.end : std::min(range.end, beams.count_within(terms.own_beam_seconds));
  if (std::optional<Assignment> found = run_first_beams(beams, range.begin, budget)) {
    return lattice::answered_search(*problem, beams.first_tree().frame.coset, std::move(*found));
  }
  if (range.begin == range.end) return reduced_search(problem, series, terms, budget);
  return lattice::beam_search(std::move(beams), range, seconds, [=](const Budget& later) {
    auto tree = reduced_search(problem, series, terms, later);
    const bool is_quickest = tree && !(tree->estimate().seconds > terms.give_up_seconds);
    return is_quickest ? std::move(tree) : terms.rival(later);
  });
}

}  // namespace exact01
