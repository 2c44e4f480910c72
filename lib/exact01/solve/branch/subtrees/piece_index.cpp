#include "exact01/solve/branch/subtrees/piece_index.hpp"

#include <string>
#include <utility>

#include "exact01/solve/branch/proof/proof_log.hpp"

namespace exact01::branch {

/// The proof begins with every author's steps for the root. Each was derived from the top's root
/// and from its author's earlier ones. What other authors have put before it only tightens the box,
/// as does a lower cutoff, and that spoils no step. The same goes for the trees that follow.
class PieceIndex::Assembly {
 public:
  Assembly(const PieceIndex& pieces, const Spool& spool, std::size_t first_cut,
           const StepSink& sink)
      : pieces_(pieces), spool_(spool), first_cut_(first_cut), sink_(sink) {}

  void run(const std::optional<Rational>& limit) {
    std::size_t constraints = first_cut_;
    for (const Placed& steps : pieces_.root_steps_) constraints = emit_root(steps, constraints);
    enter(whole_tree, constraints);
    while (!path_.empty()) emit_next(limit);
  }

 private:
  struct Entered {
    Placed placed;
    std::size_t constraints = 0;  ///< That the checker has on entering it.
    std::string bytes;
    std::size_t done = 0;
    std::size_t holes = 0;
  };

  void emit(Step& step, std::size_t author, std::size_t constraints) {
    const std::vector<std::size_t>& shared = numbers_[top_author];
    const std::vector<std::size_t>& own = numbers_[author];
    for (Combination* sum : sums_in(step)) {
      for (auto& [i, multiplier] : *sum) {
        if (i < first_cut_) continue;
        const std::size_t k = i - first_cut_;
        if (i >= first_in_piece) {
          i = constraints + (i - first_in_piece);
        } else if (k < shared.size()) {
          i = shared[k];
        } else {
          require_well_formed(k - shared.size() < own.size());
          i = own[k - shared.size()];
        }
      }
    }
    sink_(step);
  }

  std::size_t emit_root(const Placed& steps, std::size_t constraints) {
    const std::string bytes = spool_.read(steps.extent);
    for (Unpacker in(bytes); !in.rest().empty();) {
      in(item_);
      if (auto* step = std::get_if<Step>(&item_)) {
        emit(*step, steps.first_open.author, constraints);
      } else {
        numbers_[steps.first_open.author].push_back(constraints++);
      }
    }
    return constraints;
  }

  void enter(SubtreeId id, std::size_t constraints) {
    const auto trees = pieces_.trees_.find(id.author);
    require_well_formed(trees != pieces_.trees_.end() && id.serial < trees->second.size());
    const Placed& placed = trees->second[id.serial];
    require_well_formed(placed.extent.size > 0);
    path_.push_back({placed, constraints, spool_.read(placed.extent)});
  }

  void emit_next(const std::optional<Rational>& limit) {
    Entered& piece = path_.back();
    Unpacker in(std::string_view(piece.bytes).substr(piece.done));
    in(item_);
    piece.done = piece.bytes.size() - in.rest().size();
    const SubtreeId next{piece.placed.first_open.author,
                         piece.placed.first_open.serial + piece.holes};
    const std::size_t constraints = piece.constraints;
    auto* hole = std::get_if<Hole>(&item_);
    require_well_formed(hole != nullptr ? piece.holes++ < piece.placed.open : item_.index() == 0);
    if (in.rest().empty()) path_.pop_back();
    if (hole == nullptr) {
      emit(std::get<Step>(item_), next.author, constraints);
    } else if (limit && hole->bound && hole->closing && *hole->bound >= *limit) {
      emit(*hole->closing, next.author, constraints);
    } else {
      enter(next, constraints + hole->constraints);
    }
  }

  const PieceIndex& pieces_;
  const Spool& spool_;
  std::size_t first_cut_;
  const StepSink& sink_;
  /// For each author, the checker's numbers for the constraints that it has added at the root.
  std::map<std::size_t, std::vector<std::size_t>> numbers_;
  std::vector<Entered> path_;
  ProofItem item_;
};

void PieceIndex::add(const Piece& piece, SubtreeId first_open, std::uint64_t offset,
                     bool is_needed) {
  if (piece.root_bytes > 0) root_steps_.push_back({{offset, piece.root_bytes}, first_open});
  if (!is_needed) return;
  std::deque<Placed>& trees = trees_[piece.id.author];
  if (trees.size() <= piece.id.serial) trees.resize(piece.id.serial + 1);
  trees[piece.id.serial] = {
      {offset + piece.root_bytes, piece.tree_bytes}, first_open, piece.open.size()};
}

void PieceIndex::assemble(const Spool& spool, std::size_t first_cut,
                          const std::optional<Rational>& limit, const StepSink& sink) const {
  Assembly(*this, spool, first_cut, sink).run(limit);
}

}  // namespace exact01::branch
