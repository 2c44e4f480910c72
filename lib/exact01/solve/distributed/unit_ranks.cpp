#include "exact01/solve/distributed/unit_ranks.hpp"

#include <utility>

#include "exact01/solve/equality/incomplete_search.hpp"

namespace exact01 {
namespace {

class UnitDealer final : public Dealer {
 public:
  explicit UnitDealer(UnitQueue& queue) : queue_(queue) {}

  std::optional<Letter> deal(Hand /*hand*/) override {
    const std::optional<std::size_t> unit = queue_.claim();
    if (!unit) return std::nullopt;
    ++outstanding_;
    return Letter(*unit);
  }

  void collect(const Letter& answer) override {
    Findings found = findings_from_json(answer.at("findings"));
    found.statistics["units_on_other_ranks"] = 1;
    queue_.finish(answer.at("unit"), found);
    --outstanding_;
  }

  bool is_over() override { return queue_.abandoned() || (outstanding_ == 0 && queue_.drained()); }

 private:
  UnitQueue& queue_;
  std::size_t outstanding_ = 0;
};

}  // namespace

void lead_ranks(Channel& channel, const SearchIdentity& identity, UnitQueue& queue,
                const Budget& budget) {
  UnitDealer dealer(queue);
  lead_ranks(channel,
             {{"model", identity.model_digest},
              {"method", identity.method},
              {"plan", identity.plan_digest},
              {"units", identity.units},
              {"counts", identity.counts},
              {"beams", identity.beams}},
             dealer, budget);
}

Engagement unit_engagement(Engines engines) {
  return [engines = std::move(engines)](const Model& model, const Letter& invitation,
                                        const Budget& budget, const Service& serve) {
    const SearchIdentity expected{invitation.at("model"), invitation.at("method"),
                                  invitation.at("plan"), invitation.at("units"),
                                  invitation.at("counts")};
    const EqualityView view = equality_view(model, model.variables).value();
    const Query query{.count = expected.counts};
    const auto first = engines(expected.method, view.system, query, budget);
    const IncompleteSearch* beams = as_incomplete(*first);
    const bool is_past_beams = beams != nullptr && !invitation.at("beams").get<bool>();
    const UnitSearch* units = is_past_beams ? &beams->sequel(budget) : first.get();
    if (const auto cause = identity_mismatch(identity_of(model, *units, query), expected)) {
      throw UsageError("it " + *cause);
    }
    serve(budget.threads(), [&]() -> Answerer {
      return [&, worker = std::shared_ptr(units->worker(budget))](const Letter& unit) -> Letter {
        Findings found;
        worker->run(unit, query, found, budget);
        return {{"unit", unit}, {"findings", findings_to_json(found)}};
      };
    });
  };
}

}  // namespace exact01
