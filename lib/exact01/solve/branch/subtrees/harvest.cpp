#include "exact01/solve/branch/subtrees/harvest.hpp"

#include <string>
#include <unordered_set>
#include <utility>

#include "exact01/solve/branch/subtrees/node_state.hpp"

namespace exact01::branch {
namespace {

/// The open nodes, and all between them and the root.
std::unordered_set<const Node*> paths_to_open_nodes(const Outline& outline) {
  std::unordered_set<const Node*> nodes;
  for (const Outlined& entry : outline) {
    if (!entry.is_open()) continue;
    const Node* node = entry.node;
    while (node->parent != nullptr && nodes.insert(node).second) node = node->parent;
  }
  return nodes;
}

/// A subtree's bounds are all stated, even where this search's root has tighter ones, since the
/// next worker's root may not.
std::vector<OpenSubtree> open_subtrees(const Outline& outline,
                                       const std::unordered_set<const Node*>& paths,
                                       const Problem& problem) {
  std::vector<OpenSubtree> open;
  std::string inherited;
  const Node& top = *outline.front().node;
  if (top.parent != nullptr && !paths.empty()) pack_changes(top.parent->notes.changes, inherited);
  std::vector<std::size_t> sizes(top.level + 2, inherited.size());  // On entering each level.
  for (const Outlined& entry : outline) {
    const Node& node = *entry.node;
    if (!paths.contains(&node)) continue;
    sizes.resize(node.level + 1);
    inherited.resize(sizes.back());
    if (entry.is_open()) {
      open.push_back(stated_subtree(node, inherited, problem));
    } else {
      pack_changes(node.notes.changes, inherited);
      sizes.push_back(inherited.size());
    }
  }
  return open;
}

void move_steps(Proof& steps, std::string& bytes) {
  for (Step& step : steps) Packer{bytes}(ProofItem(std::move(step)));
  steps.clear();
}

void pack_root_steps(ProofLog& log, const std::vector<StepId>& root_steps, Piece& piece,
                     std::string& bytes) {
  Proof steps;
  for (const StepId step : root_steps) {
    const bool adds_constraint = log.publish_for_good(step, first_in_piece, steps);
    move_steps(steps, bytes);
    if (!adds_constraint) continue;
    Packer{bytes}(ProofItem(RootConstraint{}));
    ++piece.root_constraints;
  }
}

void pack_tree(Workspace& space, const Outline& outline, std::string& bytes) {
  Proof steps;
  space.tree.publish(outline, first_in_piece, steps, [&](const Node& node, std::size_t number) {
    move_steps(steps, bytes);
    Hole hole{.constraints = number - first_in_piece};
    if (node.bound_step != no_step) {
      space.proof_log.publish(node.bound_step, number, steps);
      hole.bound = node.bound->exact;
      hole.closing = std::move(steps.back());
      steps.clear();
    }
    Packer{bytes}(ProofItem(std::move(hole)));
  });
  move_steps(steps, bytes);
}

}  // namespace

Piece& harvest(Workspace& space, const Node& top, SubtreeId id, bool wants_proof, Report& report,
               std::vector<StepId> further) {
  const Outline outline = Tree::outline(top, space.problem.limit());
  const std::unordered_set<const Node*> paths = paths_to_open_nodes(outline);
  Piece& piece = report.pieces.emplace_back(
      Piece{.id = id, .open = open_subtrees(outline, paths, space.problem)});
  if (!wants_proof) return piece;

  std::vector<StepId> goals = std::move(further);
  for (const Outlined& entry : outline) {
    goals.push_back(entry.is_open() ? entry.node->bound_step : entry.last);
    if (!paths.contains(entry.node)) continue;
    // The next worker takes these bounds as given.
    for (const BoundChange& change : entry.node->notes.changes) goals.push_back(change.reason);
  }
  space.proof_log.mark_as_root_steps(space.tree.root().notes.steps);
  const std::size_t start = report.proof.size();
  pack_root_steps(space.proof_log, space.proof_log.select(std::move(goals)), piece, report.proof);
  piece.root_bytes = report.proof.size() - start;
  pack_tree(space, outline, report.proof);
  piece.tree_bytes = report.proof.size() - start - piece.root_bytes;
  return piece;
}

}  // namespace exact01::branch
