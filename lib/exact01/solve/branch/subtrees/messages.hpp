#pragma once

// What passes between the coordinator of a search and its workers. Checkpoints and shard parts are
// lists of these reports, so the order of their fields is a file format.

#include <cmath>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "exact01/solve/branch/subtrees/packing.hpp"
#include "exact01/solve/branch/tree/experience.hpp"

namespace exact01::branch {

/// An *author* is one worker of one run. It numbers the subtrees that it leaves open.
struct SubtreeId {
  std::size_t author = 0;
  std::size_t serial = 0;
  auto operator<=>(const SubtreeId&) const = default;
};

inline constexpr SubtreeId whole_tree{};
/// The search that works the root and the top of the tree, before there are workers.
inline constexpr std::size_t top_author = 1;

/// In a piece of the proof, the first number for the constraints that the piece adds itself. Lower
/// ones are the model's, then those that the top and then the author have derived at the root.
inline constexpr std::size_t first_in_piece = std::size_t{1} << 40U;

struct StatedBound {
  std::size_t slot = 0;  ///< As by `slot_of`.
  Rational value;
  std::size_t implied_by = 0;  ///< The code of a RowSide plus 1, or 0. This only steers.
};

struct StatedCut {
  std::size_t place = 0;   ///< In the Problem.
  std::size_t number = 0;  ///< In pieces of the proof.
  bool is_lemma = false;
  LinearForm left;
  Rational side;
  bool is_structural = false;
  bool is_watched = false;
};

/// What holds at the root, and so in every subtree. Workers start from it.
struct RootState {
  Reductions reductions;
  SearchKind kind = SearchKind::by_relaxation;
  bool prefers_shallow_nodes = false;
  std::vector<std::size_t> implied_integers;
  std::vector<StatedBound> bounds;
  std::vector<StatedCut> cuts;
  std::size_t constraints = 0;  ///< How many the top has published, in use or not.
  std::vector<std::size_t> active;
  Experience experience;
};

/// All that a worker needs in order to go on from an open node.
struct NodeState {
  /// Packed StatedBounds, one after another: those of the nodes above, and the node's own.
  std::string inherited;
  std::string own;
  // The rest only steers: the split that led here, and a basis at four entries a byte.
  std::size_t variable = 0;
  bool is_up = false;
  double fraction = 0;
  double parent_objective = 0;
  std::string basis;
};

struct OpenSubtree {
  std::optional<Rational> bound;  ///< A cost that nothing in it is below.
  std::size_t depth = 0;
  std::string node;  ///< A packed NodeState.
};

struct Order {
  std::size_t author = 0;
  std::vector<SubtreeId> ids;
  std::vector<OpenSubtree> subtrees;
  /// If the worker may not have seen them yet.
  std::optional<Point> point;
  std::optional<Point> ray;
  double work = 0;                 ///< After which to report.
  double outside_bound = 0;        ///< The least bound of the subtrees that are left waiting.
  double longest_work = HUGE_VAL;  ///< After which to do so even in the middle of a plunge.
  bool may_learn = true;           ///< Whether the proof has room for more clauses.
  bool wants_proof = true;
};

/// What has been done in one subtree.
struct Piece {
  SubtreeId id;
  Integer count;  ///< Of the points in its closed nodes, if the search counts.
  std::vector<OpenSubtree> open;
  /// How much of the report's proof is its own: first steps for the root, then its tree.
  std::size_t root_bytes = 0;
  std::size_t tree_bytes = 0;
  std::size_t root_constraints = 0;
};

struct Report {
  std::size_t author = 0;
  double work = 0;
  std::map<std::string, std::uint64_t> statistics;
  std::optional<Point> point;
  std::optional<Point> ray;
  std::optional<RootState> root;  ///< With the top's piece.
  std::vector<Piece> pieces;
  std::string proof;  ///< Packed ProofItems.
};

/// Stands for the proof of the piece's next open subtree.
struct Hole {
  std::size_t constraints = 0;  ///< How many the piece has added on the way here.
  /// The step that closes the subtree under a cutoff that its bound reaches. There is none if the
  /// bound is that of the piece's own subtree, which that cutoff then closes as a whole.
  std::optional<Rational> bound;
  std::optional<Step> closing;
};

/// Among steps for the root: those since the last such mark have added one constraint for good.
struct RootConstraint {};

using ProofItem = std::variant<Step, Hole, RootConstraint>;

// clang-format off
auto fields_of(Is<SubtreeId> auto& a) { return std::tie(a.author, a.serial); }
auto fields_of(Is<StatedBound> auto& a) { return std::tie(a.slot, a.value, a.implied_by); }
auto fields_of(Is<StatedCut> auto& a) { return std::tie(a.place, a.number, a.is_lemma, a.left, a.side, a.is_structural, a.is_watched); }
auto fields_of(Is<Experience> auto& a) { return std::tie(a.basis, a.pooled_cuts, a.clauses, a.branching); }
auto fields_of(Is<RootState> auto& a) { return std::tie(a.reductions, a.kind, a.prefers_shallow_nodes, a.implied_integers, a.bounds, a.cuts, a.constraints, a.active, a.experience); }
auto fields_of(Is<NodeState> auto& a) { return std::tie(a.inherited, a.own, a.variable, a.is_up, a.fraction, a.parent_objective, a.basis); }
auto fields_of(Is<OpenSubtree> auto& a) { return std::tie(a.bound, a.depth, a.node); }
auto fields_of(Is<Order> auto& a) { return std::tie(a.author, a.ids, a.subtrees, a.point, a.ray, a.work, a.outside_bound, a.longest_work, a.may_learn, a.wants_proof); }
auto fields_of(Is<Piece> auto& a) { return std::tie(a.id, a.count, a.open, a.root_bytes, a.tree_bytes, a.root_constraints); }
auto fields_of(Is<Report> auto& a) { return std::tie(a.author, a.work, a.statistics, a.point, a.ray, a.root, a.pieces, a.proof); }
auto fields_of(Is<Hole> auto& a) { return std::tie(a.constraints, a.bound, a.closing); }
auto fields_of(Is<RootConstraint> auto& /*a*/) { return std::tie(); }
// clang-format on

}  // namespace exact01::branch
