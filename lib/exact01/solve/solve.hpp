#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "exact01/certificate/certificate.hpp"
#include "exact01/model/model.hpp"
#include "exact01/runtime/errors.hpp"
#include "exact01/runtime/limits.hpp"

namespace exact01 {

enum class Method { automatic, sort, median, four_table, fast, branch, lattice, all };

/// How the paper's three solvers compare sums. Both give exact results.
enum class Arithmetic { exact, interval };

enum class Status { optimal, feasible, infeasible, unbounded, undecided };

std::string_view to_text(Method method);
std::string_view to_text(Status status);

class Channel;

struct SolveOptions {
  Method method = Method::automatic;
  Arithmetic arithmetic = Arithmetic::exact;
  /// Count the feasible points.
  bool count = false;
  /// Receives every feasible point once, in an order that does not depend on the threads.
  std::function<void(const Point&)> list;
  /// A point to start from. It is ignored unless it is feasible.
  std::optional<Point> start;
  /// The search may end, as `undecided`, once it has proved that nothing is better than this.
  std::optional<Rational> sufficient_bound;
  /// Keep the proof to what VIPR can express: no replayed searches, no implied integrality and no
  /// reductions.
  bool elementary_proof = false;
  /// Save the search here as it goes, and resume from here if the file exists.
  std::optional<std::filesystem::path> checkpoint;
  Limits limits;
  /// Other processes that take units of the search. The command sets it under MPI.
  Channel* ranks = nullptr;
  /// Let the proof rest on symmetries and the other reductions. Some models are then proved far
  /// sooner, but `write_vipr` cannot state such a proof. The command turns this on.
  bool reductions = false;
};

/// What one method found. The cross-check compares these.
struct MethodRun {
  std::string method;
  Status status = Status::undecided;
  std::optional<Rational> objective;
  std::optional<Integer> count;
  std::string cause;  ///< Why it is undecided.
  double seconds = 0;
  /// Figures about the run, such as {"exact_fallbacks", 12} or {"nodes", 3400}.
  std::vector<std::pair<std::string, std::uint64_t>> statistics;
};

struct Result {
  Status status = Status::undecided;
  /// The best point known, confirmed exactly on the model, and its objective if there is one.
  std::optional<Point> solution;
  std::optional<Rational> objective;
  /// When undecided: a value that no feasible point beats.
  std::optional<Rational> bound;
  /// When unbounded: an improving direction.
  std::optional<Point> ray;
  std::optional<Integer> count;
  /// When undecided: why, and in words.
  std::optional<StopCause> stop;
  std::string cause;
  std::vector<MethodRun> runs;
  /// Proves the fields above. An undecided result has one if it has a point or a bound.
  std::optional<Certificate> certificate;
};

/// Two methods gave different answers, so one of them has a bug.
class Disagreement : public InternalFault {
 public:
  explicit Disagreement(std::vector<MethodRun> runs);
  [[nodiscard]] const std::vector<MethodRun>& runs() const { return runs_; }

 private:
  std::vector<MethodRun> runs_;
};

/// Solves `model` exactly. Limits end in `Status::undecided`, not in an exception.
Result solve(const Model& model, const SolveOptions& options = {});

}  // namespace exact01
