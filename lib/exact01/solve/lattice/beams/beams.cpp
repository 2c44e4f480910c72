#include "exact01/solve/lattice/beams/beams.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "exact01/solve/lattice/beams/block_reduction.hpp"
#include "exact01/solve/lattice/beams/pruning.hpp"
#include "exact01/solve/lattice/probe.hpp"

namespace exact01::lattice {
namespace {

constexpr double beam_growth = 1.3;
/// A kill loses about so much. Longer beams find hardly more for their time.
constexpr double usual_longest_seconds = 4;
/// From here on, which is hours into a run, beams grow again so that their number stays bounded.
constexpr double beams_of_usual_length = 4096;
constexpr std::size_t most_beams = 65536;

/// Of a beam's time. A better basis gains most while beams are short.
constexpr double reducing_share = 0.25;
/// A walk is cut off at this multiple of its expected size, in case the model was misled.
constexpr double walk_overrun = 2;
/// Room for the walker's rounding. The next points beyond the cube's vertices are 8 further out.
constexpr double norm_allowance = 1;
constexpr std::size_t widest_rough_bits = 36;

struct Needless {};

RoughVector rough_copy(const Vector& vector) {
  RoughVector rough(vector.size());
  for (std::size_t j = 0; j < vector.size(); ++j) rough[j] = mpz_get_d(raw(vector[j]));
  return rough;
}

/// How many levels should branch on binaries: where solutions abound, enough that about one
/// subtree in 2^12 has one. What is left to reduce and search is then the smaller.
std::size_t binary_branching_levels(const RoundedFrame& frame) {
  constexpr double surplus_bits = 12;
  const auto columns = static_cast<double>(frame.root.size());
  const auto levels = static_cast<double>(frame.levels.size());
  // The number of solutions, if the part of a vertex across the lattice is normally distributed.
  double bits = 2 * columns - (columns - levels) * std::log2(2 * std::numbers::pi) / 2 -
                frame.root_norm * std::numbers::log2e / 2;
  for (const RoundedLevel& level : frame.levels) bits -= std::log2(level.length) / 2;
  return static_cast<std::size_t>(
      std::fmax(levels / 4, std::fmin(bits + surplus_bits, levels * 0.75)));
}

/// Beams 0, 3, 8, 15 and so on test the cube even for binaries, since the ball's pruning rests on a
/// model that structured systems may defy.
bool is_cube_beam(std::size_t beam) {
  const auto root = static_cast<std::size_t>(std::sqrt(static_cast<double>(beam + 1)));
  return root * root == beam + 1;
}

}  // namespace

Beams::Beams(std::shared_ptr<const Problem> problem, std::shared_ptr<const Tree> first)
    : problem_(std::move(problem)), first_(std::move(first)) {
  const Frame& frame = first_->frame;
  const auto rank = static_cast<double>(frame.levels);
  // What it costs to set a beam up.
  shortest_seconds_ =
      2e-3 + 4e-10 * rank * rank * rank * static_cast<double>(frame.coset.x0.size());
  const Cube& cube = problem_->cube;
  for (std::size_t j = 0; j < cube.weights.size(); ++j) {
    point_.push_back(quotient(2 * frame.coset.x0[j] - cube.ends[j], 2));
    scales_.push_back(quotient(2 * cube.weights[j], cube.radius));
    is_binary_ = is_binary_ && problem_->domains[j].upper - problem_->domains[j].lower == 1;
  }
  const Basis open(frame.coset.basis.begin(),
                   frame.coset.basis.begin() + static_cast<std::ptrdiff_t>(frame.levels));
  if (open.size() < 2 || widest_entry(open) > widest_rough_bits || msb(cube.radius) > 64) return;
  basis_.resize(open.size());
  std::transform(open.begin(), open.end(), basis_.begin(), rough_copy);
  branching_levels_ = is_binary_ ? binary_branching_levels(first_->rounded) : frame.levels / 4;
}

double Beams::seconds(std::size_t beam) const {
  const auto number = static_cast<double>(beam);
  const double longest = std::max(usual_longest_seconds, 4 * shortest_seconds_) *
                         std::max(1.0, number / beams_of_usual_length);
  return std::min(longest, shortest_seconds_ * std::pow(beam_growth, std::min(number, 100.0)));
}

std::size_t Beams::count_within(double total_seconds) const {
  for (std::size_t beam = 0; beam < most_beams; ++beam) {
    total_seconds -= seconds(beam);
    // On one basis, only a wider beam can find more.
    const bool repeats = basis_.empty() && beam > 0 && seconds(beam) <= seconds(beam - 1);
    if (total_seconds < 0 || repeats) return beam;
  }
  return most_beams;
}

double Beams::bytes() const {
  return BallWalker::bytes(basis_.size()) + walker_bytes(point_.size(), first_->frame.levels);
}

std::optional<Assignment> Beams::run(std::size_t beam, const std::function<bool()>& is_needless,
                                     const Budget& budget) const {
  double left = seconds(beam);
  if (beam == 0 || basis_.empty()) return search_beam(*problem_, *first_, left, budget);
  const auto poll = [&] {
    budget.poll();
    if (is_needless()) throw Needless{};
  };
  try {
    BallWalker walker(basis_.size(), poll);
    DualBasis dual(basis_, scales_);
    branch_on_random_variables(dual, branching_levels_, beam, poll);
    left = std::max(left / 2, left - reduce_blocks(dual, walker, reducing_share * left));
    if (is_binary_ && !is_cube_beam(beam)) return search_ball(dual.primal(), left, walker);
    return search_cube(dual.primal(), left, budget);
  } catch (const Needless&) {
    return std::nullopt;
  }
}

/// The points of the coset all have odd coordinates, so those in the ball through the cube's
/// vertices are the solutions.
std::optional<Assignment> Beams::search_ball(const RoughBasis& basis, double seconds,
                                             BallWalker& walker) const {
  // The walker needs small z, so the origin moves next to the real z at which every y is 0.
  BallTree tree = ball_tree(basis, point_, scales_);
  RoughVector origin = point_;
  for (std::size_t k = basis.size(); k-- > 0;) {
    const double z = -tree.centres[k];
    for (std::size_t j = 0; j < k; ++j) tree.centres[j] += z * tree.mu[k * basis.size() + j];
    add_rough_multiple(origin, std::round(z), basis[k]);
  }
  tree = ball_tree(basis, origin, scales_);
  const double norm = static_cast<double>(point_.size()) - first_->rounded.root_norm;
  const double nodes = seconds / ball_node_seconds;
  const Pruning pruning = best_pruning(tree, std::max(0.0, norm) + norm_allowance, nodes);

  std::optional<Assignment> found;
  double leaves_left = nodes / static_cast<double>(basis.size() * point_.size());
  const auto try_leaf = [&](std::span<const int> z, double /*norm*/) {
    RoughVector point = origin;
    for (std::size_t k = 0; k < z.size(); ++k) add_rough_multiple(point, z[k], basis[k]);
    found = solution_at(point);
    return !found && --leaves_left > 0;
  };
  walker.walk(tree, pruning.bounds, walk_overrun * nodes, try_leaf);
  return found;
}

std::optional<Assignment> Beams::solution_at(const RoughVector& point) const {
  if (!std::all_of(point.begin(), point.end(), [](double v) { return std::abs(v) < 1; })) return {};
  Vector values(point.size());
  for (std::size_t j = 0; j < point.size(); ++j) {
    values[j] = point[j] < 0 ? problem_->domains[j].lower : problem_->domains[j].upper;
  }
  Assignment x = problem_->spread(values, problem_->cheapest_idle);
  if (!problem_->system->is_solution(x)) return std::nullopt;
  return x;
}

std::optional<Assignment> Beams::search_cube(RoughBasis basis, double seconds,
                                             const Budget& budget) const {
  // That walker's margins need small μ, so the basis is size-reduced.
  BallTree tree = ball_tree(basis, point_, scales_);
  Basis suggested = first_->frame.coset.basis;
  for (std::size_t k = 0; k < basis.size(); ++k) {
    double* mu = &tree.mu[k * basis.size()];
    for (std::size_t i = k; i-- > 0;) {
      const double factor = std::round(mu[i]);
      add_rough_multiple(basis[k], -factor, basis[i]);
      for (std::size_t j = 0; j < i; ++j) mu[j] -= factor * tree.mu[i * basis.size() + j];
      mu[i] -= factor;
    }
    for (std::size_t j = 0; j < point_.size(); ++j) {
      if (!std::isfinite(basis[k][j])) return std::nullopt;
      mpz_set_d(raw(suggested[k][j]), basis[k][j]);
    }
  }
  std::optional<Frame> frame =
      confirm_basis(first_->frame, std::move(suggested), *problem_, budget);
  if (!frame) return search_beam(*problem_, *first_, seconds, budget);
  return search_beam(*problem_, Tree(std::move(*frame)), seconds, budget);
}

}  // namespace exact01::lattice
