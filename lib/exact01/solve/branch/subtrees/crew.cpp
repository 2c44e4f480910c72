#include "exact01/solve/branch/subtrees/crew.hpp"

#include <algorithm>
#include <chrono>
#include <future>
#include <utility>

#include "exact01/runtime/parallel.hpp"

namespace exact01::branch {
namespace {

/// A leaf saves nothing, so a run that began with one might never add to its checkpoint.
constexpr double growth_before_first_offer = 1.5;

}  // namespace

unsigned affordable_threads(const Task& task) {
  // A Problem, an LP solver, cuts, and the steps of one order. The workers get half of the limit.
  std::size_t bytes = (std::size_t{16} << 20U) + 1200 * task.model.variables.size();
  for (const Row& row : task.model.rows) bytes += 1200 + 400 * row.terms.size();
  return static_cast<unsigned>(
      std::clamp<std::size_t>(task.budget.memory_limit() / 2 / bytes, 1, task.budget.threads()));
}

/// Each thread of another rank is an author, for as long as one `run` lasts.
class Crew::RankDealer final : public Dealer {
 public:
  explicit RankDealer(Crew& crew) : crew_(crew) {}
  RankDealer(const RankDealer&) = delete;
  RankDealer& operator=(const RankDealer&) = delete;
  ~RankDealer() override {
    const std::lock_guard lock(crew_.mutex_);
    for (const auto& [hand, author] : authors_) crew_.coordinator_.retire(author);
  }

  std::optional<Letter> deal(Hand hand) override {
    const std::lock_guard lock(crew_.mutex_);
    if (!authors_.contains(hand)) authors_[hand] = crew_.coordinator_.new_author();
    const std::optional<Order> order = crew_.coordinator_.order_for(authors_[hand]);
    if (!order) return std::nullopt;
    return bytes_as_letter(packed(*order));
  }

  void collect(const Letter& answer) override {
    auto report = unpacked<Report>(bytes_in(answer));
    report.statistics["units_on_other_ranks"] = report.pieces.size();
    crew_.book(std::move(report));
  }

  bool is_over() override {
    const std::lock_guard lock(crew_.mutex_);
    return crew_.is_halted_;
  }

 private:
  Crew& crew_;
  std::map<Hand, std::size_t> authors_;
};

Crew::Crew(const Task& task, Coordinator& coordinator, Channel* ranks)
    : task_(task), coordinator_(coordinator), ranks_(ranks), locals_(affordable_threads(task)) {
  for (Local& local : locals_) local.author = coordinator.new_author();
  if (Search::offers_root_freely(task) && coordinator.root()->kind != SearchKind::by_levels)
    next_root_offer_ = growth_before_first_offer * coordinator.work();
}

void Crew::run(const std::function<bool()>& should_pause) {
  should_pause_ = should_pause;
  is_halted_ = coordinator_.is_done() || should_pause();
  std::future<void> dealing;
  if (ranks_ != nullptr && !is_halted_) {
    const Letter invitation = {{"model", model_digest(task_.given)},
                               {"method", "branch"},
                               {"counts", task_.options.count},
                               {"elementary", task_.options.elementary_proof},
                               {"root", bytes_as_letter(packed(*coordinator_.root()))}};
    dealing = std::async(std::launch::async, [this, invitation] {
      halting_on_failure([&] {
        RankDealer dealer(*this);
        lead_ranks(*ranks_, invitation, dealer, task_.budget);
      });
    });
  }
  try {
    halting_on_failure([this] { run_locally(); });
    if (dealing.valid()) dealing.get();
  } catch (...) {
    if (dealing.valid()) dealing.wait();
    coordinator_.save();
    throw;
  }
  coordinator_.save();
}

void Crew::halting_on_failure(const std::function<void()>& part) {
  try {
    part();
  } catch (...) {
    const std::lock_guard lock(mutex_);
    is_halted_ = true;
    changed_.notify_all();
    throw;
  }
}

bool Crew::root_offer_is_due() const {
  return coordinator_.work() >= next_root_offer_;
}

/// No worker sees the work of the whole tree grow, so the offers of the root are made from here.
void Crew::run_locally() {
  for (;;) {
    run_on_threads(static_cast<unsigned>(locals_.size()),
                   [this](unsigned thread) { halting_on_failure([&] { work(locals_[thread]); }); });
    std::unique_lock lock(mutex_);
    if (is_halted_) return;
    const double work = coordinator_.work();
    next_root_offer_ = growth_between_offers * work + task_.tactics.work_per_order;
    const Order news = coordinator_.news_for(locals_.front().author);
    coordinator_.save();
    lock.unlock();
    carry_out(locals_.front(), [&](Worker& worker, Report& report) {
      worker.offer_root(work, task_.budget.threads(), news, report);
    });
  }
}

void Crew::work(Local& local) {
  while (const std::optional<Order> order = wait_for_order(local.author))
    carry_out(local, [&](Worker& worker, Report& report) { worker.carry_out(*order, report); });
}

void Crew::carry_out(Local& local, const std::function<void(Worker&, Report&)>& job) {
  if (!local.worker) local.worker = std::make_unique<Worker>(task_, *coordinator_.root());
  Report report;
  try {
    job(*local.worker, report);
  } catch (const Stopped&) {
    if (!report.pieces.empty() || report.point || report.ray) book(std::move(report));
    throw;
  }
  book(std::move(report));
}

std::optional<Order> Crew::wait_for_order(std::size_t author) {
  std::unique_lock lock(mutex_);
  while (!is_halted_ && !root_offer_is_due()) {
    if (std::optional<Order> order = coordinator_.order_for(author)) return order;
    changed_.wait_for(lock, std::chrono::milliseconds(20));
    task_.budget.poll();
  }
  return std::nullopt;
}

void Crew::book(Report report) {
  const std::lock_guard lock(mutex_);
  coordinator_.book(std::move(report));
  coordinator_.save_if_due();
  is_halted_ = is_halted_ || coordinator_.is_done() || should_pause_();
  changed_.notify_all();
}

}  // namespace exact01::branch
