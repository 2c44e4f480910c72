#include "exact01/solve/branch/subtrees/node_state.hpp"

#include <algorithm>
#include <memory>
#include <utility>

namespace exact01::branch {
namespace {

constexpr std::size_t statuses_per_byte = 4;

/// Entries beyond the end are basic, and that is the status 0.
std::string packed_basis(const Basis& basis) {
  std::string bytes((basis.size() + statuses_per_byte - 1) / statuses_per_byte, '\0');
  for (std::size_t k = 0; k < basis.size(); ++k) {
    char& byte = bytes[k / statuses_per_byte];
    byte = static_cast<char>(static_cast<unsigned char>(byte) | static_cast<unsigned>(basis[k])
                                                                    << 2 * (k % statuses_per_byte));
  }
  return bytes;
}

/// Another search has other cuts in the later places. The LP solvers mend a basis that is off.
Basis unpacked_basis(const std::string& bytes, const Problem& problem) {
  Basis basis(std::min(statuses_per_byte * bytes.size(),
                       problem.variable_count() + problem.constraints().size()));
  for (std::size_t k = 0; k < basis.size(); ++k) {
    const unsigned byte = static_cast<unsigned char>(bytes[k / statuses_per_byte]);
    basis[k] = static_cast<BasisStatus>((byte >> 2 * (k % statuses_per_byte) & 3U) % 3);
  }
  return basis;
}

Notes notes_of(const std::string& bounds, Workspace& space) {
  Notes notes;
  StatedBound bound;
  for (Unpacker in(bounds); !in.rest().empty();) {
    in(bound);
    notes.changes.push_back(change_of(bound, space));
  }
  return notes;
}

}  // namespace

void pack_changes(const std::vector<BoundChange>& changes, std::string& bytes) {
  for (const BoundChange& change : changes) {
    Packer{bytes}(slot_of(change.variable, change.end), change.value->exact,
                  change.implied_by.exists() ? change.implied_by.code() + 1 : 0);
  }
}

BoundChange change_of(const StatedBound& bound, Workspace& space) {
  const std::size_t j = bound.slot / 2;
  require_well_formed(j < space.problem.variable_count());
  const End end = bound.slot % 2 == 0 ? End::lower : End::upper;
  BoundChange change{j, end, space.box.inward(j, end, bound.value)};
  // Only the places before the cuts mean the same in every search.
  if (const std::size_t code = bound.implied_by - 1; code / 2 < space.problem.first_cut()) {
    change.implied_by = {code / 2, code % 2 == 0 ? 1 : -1};
  }
  return change;
}

OpenSubtree stated_subtree(const Node& node, std::string inherited, const Problem& problem) {
  const Node& parent = *node.parent;
  // Searches differ in what they have folded, so the objective travels whole.
  NodeState state{.inherited = std::move(inherited),
                  .variable = parent.variable,
                  .is_up = node.is_up(),
                  .fraction = parent.fraction,
                  .parent_objective = parent.objective + problem.approximate_folded_cost()};
  pack_changes(node.notes.changes, state.own);
  if (node.basis) state.basis = packed_basis(*node.basis);
  OpenSubtree subtree{.depth = node.depth, .node = packed(state)};
  if (node.bound != nullptr) subtree.bound = node.bound->exact;
  return subtree;
}

Node& graft(const OpenSubtree& subtree, Workspace& space) {
  const auto state = unpacked<NodeState>(subtree.node);
  require_well_formed(state.variable < space.problem.variable_count());
  Node stock{.notes = notes_of(state.inherited, space),
             .variable = state.variable,
             .objective = state.parent_objective - space.problem.approximate_folded_cost(),
             .fraction = state.fraction};
  Node scion{.depth = subtree.depth,
             .notes = notes_of(state.own, space),
             .bound = subtree.bound ? space.box.keep(*subtree.bound) : nullptr,
             .basis = std::make_shared<const Basis>(unpacked_basis(state.basis, space.problem))};
  return space.tree.graft(std::move(stock), std::move(scion), state.is_up);
}

}  // namespace exact01::branch
