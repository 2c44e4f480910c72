#include "exact01/solve/lattice/beam_search.hpp"

#include <atomic>
#include <utility>

#include "exact01/runtime/digest.hpp"
#include "exact01/solve/lattice/searches.hpp"

namespace exact01::lattice {
namespace {

class BeamSearch final : public IncompleteSearch {
 public:
  BeamSearch(Beams beams, BeamRange range, double seconds, SearchMaker sequel)
      : IncompleteSearch(std::move(sequel)),
        beams_(std::move(beams)),
        range_(range),
        seconds_(seconds),
        winner_(range.count) {}

  [[nodiscard]] std::string name() const override { return "lattice"; }
  [[nodiscard]] std::size_t unit_count() const override { return range_.count; }
  [[nodiscard]] std::size_t units_worth_running() const override { return range_.end; }
  [[nodiscard]] Estimate estimate() const override { return {seconds_, beams_.bytes()}; }

  [[nodiscard]] std::string plan_digest() const override {
    Digest digest;
    describe_coset(beams_.first_tree().frame.coset, digest.add("lattice, beams 1"));
    return digest.hex();
  }

  [[nodiscard]] std::unique_ptr<Worker> worker(const Budget& budget) const override {
    budget.require_memory(beams_.bytes());
    return std::make_unique<BeamWorker>(*this);
  }

  [[nodiscard]] Step closing_step(const std::vector<std::size_t>& variables) const override {
    return lattice_step(beams_.problem(), beams_.first_tree().frame.coset, variables);
  }

 private:
  class BeamWorker final : public Worker {
   public:
    explicit BeamWorker(const BeamSearch& search) : search_(search) {}

    void run(std::size_t unit, const Query& /*query*/, Findings& findings,
             const Budget& budget) override {
      if (unit < search_.range_.begin) return;
      // The lowest beam that succeeds wins, so only a lower one can make this one needless.
      std::atomic<std::size_t>& winner = search_.winner_;
      findings.best = search_.beams_.run(unit, [&] { return winner < unit; }, budget);
      findings.statistics["beams"] = 1;
      if (!findings.best) return;
      for (std::size_t seen = winner; unit < seen && !winner.compare_exchange_weak(seen, unit);) {
      }
    }

   private:
    const BeamSearch& search_;
  };

  Beams beams_;
  BeamRange range_;
  double seconds_;
  mutable std::atomic<std::size_t> winner_;
};

}  // namespace

std::unique_ptr<IncompleteSearch> beam_search(Beams beams, BeamRange range, double seconds,
                                              SearchMaker sequel) {
  return std::make_unique<BeamSearch>(std::move(beams), range, seconds, std::move(sequel));
}

}  // namespace exact01::lattice
