#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "exact01/solve/branch/subtrees/journal.hpp"
#include "exact01/solve/branch/subtrees/node_pool.hpp"
#include "exact01/solve/branch/subtrees/piece_index.hpp"
#include "exact01/solve/branch/task.hpp"

namespace exact01::branch {

/// The header that a checkpoint of this search has before its first report.
TreeHeader header_of(const Model& model, const SolveOptions& options, Shard shard);

/// The state of a search by subtrees, which is the sum of the reports so far. It is the same
/// whether they come from threads, ranks, a checkpoint or the parts of shards. Not thread-safe.
class Coordinator {
 public:
  /// `task` is on the model as given. Resumes from the checkpoint, and may so throw InputError.
  Coordinator(Task task, const Spread& spread);

  /// Throws Malformed or OutputError. After any failure, nothing more is booked, saved or claimed.
  void book(Report report);
  /// These write the checkpoint, if there is one.
  void save();
  void save_if_due();
  /// Books all of a shard's part. The parts must have one plan. Throws InputError.
  void book_part(const std::filesystem::path& path, const TreeHeader& header);

  /// An author that no report of any shard has had.
  std::size_t new_author();
  /// An order without subtrees.
  Order news_for(std::size_t author);
  /// Nothing if no subtree is waiting. They are the author's until its next report.
  std::optional<Order> order_for(std::size_t author);
  /// For an author that will not report again.
  void retire(std::size_t author);

  /// With the best point, the ray and the statistics.
  [[nodiscard]] Task& task() { return task_; }
  /// Once the top has reported.
  [[nodiscard]] const std::optional<RootState>& root() const { return root_; }
  [[nodiscard]] bool is_done() const;
  /// A cost that no point is below, while the search is unfinished.
  [[nodiscard]] std::optional<Rational> proved_bound() const;
  [[nodiscard]] const Integer& count() const { return count_; }
  [[nodiscard]] double work() const { return work_; }
  [[nodiscard]] const Journal& journal() const { return proof_->journal; }

  /// The proof under the cutoff `limit`. It outlives the coordinator.
  [[nodiscard]] StepStream proof(std::size_t first_cut, std::optional<Rational> limit) const;

 private:
  struct StoredProof {
    Journal journal;
    PieceIndex pieces;
  };
  struct Author {
    std::size_t serials = 0;
    bool is_at_work = false;
    std::vector<SubtreeId> lent;
    std::size_t appetite = 1;  ///< How many subtrees to lend it.
    std::size_t improvements_seen = 0;
  };

  void take_in(Report report, std::uint64_t proof_offset);
  void take_points(const Report& report);
  void take_piece(Piece piece, std::size_t author, std::uint64_t offset);
  void take_back(Author& author);
  [[nodiscard]] bool has_cutoff() const;

  Task task_;
  Shard shard_;
  bool has_checkpoint_;
  std::shared_ptr<StoredProof> proof_;
  std::optional<RootState> root_;
  NodePool pool_;
  std::map<std::size_t, Author> authors_;
  std::size_t at_work_ = 0;
  Integer count_;
  double work_ = 0;
  std::size_t root_constraints_ = 0;
  bool is_torn_ = false;  // A report has been booked in part, so open subtrees may be missing.
};

}  // namespace exact01::branch
