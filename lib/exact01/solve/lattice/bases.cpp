#include "exact01/solve/lattice/bases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "exact01/solve/lattice/notes.hpp"

namespace exact01::lattice {
namespace {

constexpr std::size_t first_block = 22;
constexpr std::size_t block_step = 4;
constexpr std::size_t largest_block = 60;
/// Blocks stop growing once their searches have this many nodes, since those cannot be interrupted.
constexpr double most_nodes_in_block = 3e4;
constexpr unsigned tours_in_stage = 2;

/// Larger trees repay a closer estimate.
std::size_t samples_for(double seconds) {
  return static_cast<std::size_t>(std::clamp(seconds * 1000, 100.0, 1000.0));
}

}  // namespace

double frame_seconds(double columns, double rank, double determinant_bits) {
  const double words = 1 + determinant_bits / 128;
  return rank * rank * (columns * (1.6e-8 + 4e-9 * words) + rank * 4e-10 * words * words);
}

BasisSeries::BasisSeries(const Problem& problem, Frame first, const Budget& budget)
    : problem_(&problem), plan_{.block = first_block, .tours = tours_in_stage} {
  best_ = latest_ = assess(std::move(first), budget);
}

Candidate BasisSeries::assess(Frame frame, const Budget& budget) const {
  auto tree = std::make_shared<const Tree>(std::move(frame));
  Survey size = survey(*tree, samples_for(best_.size.seconds), budget);
  return {std::move(tree), std::move(size)};
}

void BasisSeries::advance(const Budget& budget) {
  const Frame& known = latest_.tree->frame;
  plan_.levels = known.levels;
  ++stage_;
  Suggestion suggestion = suggest_bkz(known.coset.basis, problem_->cube.weights, plan_, budget);
  plan_.shuffle = 0;
  if (suggestion.basis == known.coset.basis) {
    plan_.shuffle = stage_;
    plan_.block = first_block;
  } else if (suggestion.nodes_in_block < most_nodes_in_block) {
    plan_.block = std::min(largest_block, plan_.block + block_step);
  }
  const std::size_t rank = known.orthogonal.rank();
  stage_seconds_ =
      suggestion.seconds + 1e-4 +
      frame_seconds(static_cast<double>(problem_->columns.size()), static_cast<double>(rank),
                    static_cast<double>(msb(known.orthogonal.determinant(rank))));
  std::optional<Frame> frame = confirm_basis(known, std::move(suggestion.basis), *problem_, budget);
  if (frame) latest_ = assess(std::move(*frame), budget);
  stage_seconds_ += latest_.size.overhead;
  seconds_spent_ += stage_seconds_;
  if (latest_.size.seconds < 0.97 * best_.size.seconds) best_stage_ = stage_;
  if (latest_.size.seconds < best_.size.seconds) best_ = latest_;
}

std::string BasisSeries::note() const {
  std::ostringstream text;
  text << fmt::format("{} {} {} {} {} {} {} {} {} {}", plan_.block, plan_.shuffle, stage_,
                      best_stage_, stage_seconds_, seconds_spent_, best_.size.nodes,
                      best_.size.seconds, latest_.size.seconds, latest_.size.overhead);
  write_basis(text, latest_.tree->frame.coset.basis);
  write_basis(text, best_.tree->frame.coset.basis);
  return text.str();
}

void BasisSeries::resume(const std::string& note, const Budget& budget) {
  std::istringstream text(note);
  BasisSeries noted = *this;
  text >> noted.plan_.block >> noted.plan_.shuffle >> noted.stage_ >> noted.best_stage_ >>
      noted.stage_seconds_ >> noted.seconds_spent_ >> noted.best_.size.nodes >>
      noted.best_.size.seconds >> noted.latest_.size.seconds >> noted.latest_.size.overhead;
  if (!text || noted.plan_.block < first_block || noted.plan_.block > largest_block) return;
  for (Candidate* candidate : {&noted.latest_, &noted.best_}) {
    std::optional<Frame> frame = read_frame(text, best_.tree->frame, *problem_, budget);
    if (!frame) return;
    candidate->tree = std::make_shared<const Tree>(std::move(*frame));
  }
  *this = std::move(noted);
}

bool BasisSeries::can_improve() const {
  return stage_ - best_stage_ < best_.tree->frame.levels / 4;
}

}  // namespace exact01::lattice
