#include "exact01/solve/branch/subtrees/coordinator.hpp"

#include <algorithm>
#include <utility>

#include "exact01/solve/branch/tree/conflict_learner.hpp"

namespace exact01::branch {
namespace {

constexpr std::size_t most_subtrees_in_order = 256;
/// Open subtrees may take this share of the memory limit before the search turns to finishing them.
constexpr std::size_t limit_per_pool_byte = 8;
constexpr double most_unsaved_work = 2;

}  // namespace

TreeHeader header_of(const Model& model, const SolveOptions& options, Shard shard) {
  return {.identity = {.model_digest = model_digest(model),
                       .method = "branch",
                       .counts = options.count},
          .shard = shard,
          .is_elementary = options.elementary_proof};
}

Coordinator::Coordinator(Task task, const Spread& spread)
    : task_(std::move(task)),
      shard_(spread.shard.value_or(Shard())),
      has_checkpoint_(spread.checkpoint),
      proof_(new StoredProof{
          {spread.is_recorded() ? header_of(task_.given, task_.options, shard_) : TreeHeader(),
           spread}}) {
  proof_->journal.resume(task_.budget, [this](Report report, std::uint64_t proof_offset) {
    take_in(std::move(report), proof_offset);
  });
}

void Coordinator::book(Report report) {
  if (std::exchange(is_torn_, true)) return;
  const std::uint64_t proof_offset = proof_->journal.add(report);
  take_in(std::move(report), proof_offset);
  is_torn_ = false;
}

void Coordinator::save() {
  if (!is_torn_) proof_->journal.save();
}

void Coordinator::save_if_due() {
  if (journal().save_is_due()) save();
}

void Coordinator::book_part(const std::filesystem::path& path, const TreeHeader& header) {
  read_reports(path, header, task_.budget, [this](Report report, std::uint64_t /*end*/) {
    if (!report.root || !root_) book(std::move(report));
  });
}

bool Coordinator::has_cutoff() const {
  return task_.incumbent.point() && task_.optimises() && !task_.enumerates();
}

void Coordinator::take_points(const Report& report) {
  // A ray may hold for its own point alone, so nothing replaces a point that settles the task.
  if (task_.is_settled_by_point()) return;
  if (report.point) {
    require_well_formed(report.ray ? task_.incumbent.replace(*report.point)
                                   : task_.incumbent.offer(*report.point));
  }
  if (report.ray) task_.ray = report.ray;
  if (has_cutoff()) pool_.erase_from(task_.incumbent.cost());
}

void Coordinator::take_piece(Piece piece, std::size_t author, std::uint64_t offset) {
  SubtreeId open{author, authors_[author].serials};
  authors_[author].serials += piece.open.size();
  root_constraints_ += piece.root_constraints;
  // A subtree is gone if the cutoff has reached its bound, or if a worker has closed the root.
  const bool is_needed = piece.id == whole_tree || pool_.erase(piece.id);
  if (journal().keeps_proof()) proof_->pieces.add(piece, open, offset, is_needed);
  if (!is_needed) return;
  if (piece.id == whole_tree) {
    require_well_formed(author == top_author || piece.open.empty());
    pool_.clear();
    count_ = 0;
  }
  count_ += piece.count;
  for (OpenSubtree& subtree : piece.open) {
    if (!has_cutoff() || !subtree.bound || *subtree.bound < task_.incumbent.cost())
      pool_.insert(open, std::move(subtree));
    ++open.serial;
  }
}

void Coordinator::take_in(Report report, std::uint64_t proof_offset) {
  take_points(report);
  work_ += report.work;
  for (const auto& [name, value] : report.statistics) task_.statistics[name] += value;
  const bool is_top = report.root.has_value();
  if (is_top) {
    require_well_formed(!root_ && report.author == top_author && report.pieces.size() == 1 &&
                        report.pieces.front().id == whole_tree);
    root_ = std::move(report.root);
    if (root_->prefers_shallow_nodes) pool_.prefer_shallow_nodes();
  }
  require_well_formed(report.pieces.empty() || is_top || (root_ && report.author > top_author));
  std::size_t left = report.proof.size();
  for (Piece& piece : report.pieces) {
    require_well_formed(piece.root_bytes <= left && piece.tree_bytes <= left - piece.root_bytes);
    const std::uint64_t offset = proof_offset + report.proof.size() - left;
    left -= piece.root_bytes + piece.tree_bytes;
    take_piece(std::move(piece), report.author, offset);
  }
  if (is_top) pool_.keep_shard(shard_);

  Author& author = authors_[report.author];
  const std::size_t done = report.pieces.size();
  author.appetite =
      std::min(done < author.lent.size() ? done + 1 : 2 * done + 1, most_subtrees_in_order);
  take_back(author);
}

void Coordinator::take_back(Author& author) {
  for (const SubtreeId id : std::exchange(author.lent, {})) pool_.take_back(id);
}

std::size_t Coordinator::new_author() {
  std::size_t author = std::max(top_author, authors_.empty() ? 0 : authors_.rbegin()->first) + 1;
  author += (shard_.index - 1 + shard_.of - author % shard_.of) % shard_.of;
  authors_[author].is_at_work = true;
  ++at_work_;
  return author;
}

void Coordinator::retire(std::size_t author) {
  take_back(authors_.at(author));
  if (std::exchange(authors_.at(author).is_at_work, false)) --at_work_;
}

Order Coordinator::news_for(std::size_t author) {
  Order order{.author = author,
              .ray = task_.ray,
              .work = task_.tactics.work_per_order,
              .may_learn = root_constraints_ < most_clauses_learned / shard_.of,
              .wants_proof = journal().keeps_proof()};
  const std::size_t improvements = task_.incumbent.improvements();
  if (std::exchange(authors_.at(author).improvements_seen, improvements) != improvements)
    order.point = task_.incumbent.point();
  return order;
}

std::optional<Order> Coordinator::order_for(std::size_t author) {
  if (pool_.waiting() == 0) return std::nullopt;
  Order order = news_for(author);
  const bool is_crowded = pool_.bytes() > task_.budget.memory_limit() / limit_per_pool_byte;
  const std::size_t fair_share = 1 + (pool_.waiting() - 1) / (2 * at_work_);
  while (order.ids.size() < std::min(authors_.at(author).appetite, fair_share))
    pool_.lend(order, is_crowded);
  authors_.at(author).lent = order.ids;
  order.outside_bound = is_crowded ? HUGE_VAL : pool_.approximate_waiting_bound();
  if (pool_.size() < at_work_) {
    order.longest_work = order.work;
  } else if (has_checkpoint_) {
    // A limit or a signal costs all that is not yet reported.
    order.longest_work =
        std::min(most_unsaved_work, task_.budget.seconds_left().value_or(HUGE_VAL) / 4);
  }
  return order;
}

bool Coordinator::is_done() const {
  return task_.is_settled_by_point() || (root_ && pool_.size() == 0 && !is_torn_);
}

std::optional<Rational> Coordinator::proved_bound() const {
  // A shard knows nothing of the others' subtrees.
  if (!task_.optimises() || !shard_.is_whole() || is_torn_) return std::nullopt;
  std::optional<Rational> bound = pool_.bound();
  if (bound && task_.incumbent.point()) return std::min(*bound, task_.incumbent.cost());
  return bound;
}

StepStream Coordinator::proof(std::size_t first_cut, std::optional<Rational> limit) const {
  return [stored = proof_, first_cut, limit = std::move(limit)](const StepSink& sink) {
    stored->pieces.assemble(stored->journal.spool(), first_cut, limit, sink);
  };
}

}  // namespace exact01::branch
