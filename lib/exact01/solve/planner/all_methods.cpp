#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact01/solve/method_names.hpp"
#include "exact01/solve/planner/engines.hpp"
#include "exact01/solve/planner/plans.hpp"
#include "exact01/solve/tables/paper/paper.hpp"

namespace exact01 {
namespace {

// The methods differ by many orders of magnitude, so without a cap `all` would rarely come back.
constexpr double least_allowance_seconds = 30;
constexpr double allowance_factor = 50;

constexpr std::array every_method = {Method::sort, Method::median,  Method::four_table,
                                     Method::fast, Method::lattice, Method::branch};

Attempt attempt_within(const Job& job, const EqualityView& view, Method method, double seconds) {
  const Job confirming = job.confirming(job.budget.slice(seconds));
  const std::string name(to_text(method));
  const Stopped too_slow(StopCause::beyond_method,
                         fmt::format("it needs more than the {:.0f} s it was allowed", seconds));
  if (is_paper_method(method) &&
      !(estimate_paper(view.system, method, job.options.arithmetic).seconds <= seconds)) {
    return stopped_attempt(name, too_slow);
  }
  if (is_paper_method(method) || method == Method::branch)
    return attempt_method(confirming, method);
  return attempt_search(confirming, view, name, [&] {
    const Query query = query_of(confirming, view);
    auto search = prepare_search(method, view.system, query, confirming.budget);
    // A search for any one solution may well end early.
    if (!query.wants_any(view.system) &&
        search->estimate().seconds > seconds * job.budget.threads()) {
      throw Stopped(too_slow);
    }
    return search;
  });
}

}  // namespace

std::vector<Attempt> attempt_all_methods(const Job& job) {
  std::vector<Attempt> attempts = attempt_automatically(
      {job.model, job.options, job.budget, {}, {.spooling = job.spread.spooling}});
  const std::optional<EqualityView> view = modest_equality_view(job);
  const auto decided = [](const Attempt& attempt) { return attempt.decided(); };
  if (!view || std::none_of(attempts.begin(), attempts.end(), decided)) return attempts;
  std::erase_if(attempts, std::not_fn(decided));

  std::vector<Method> others(every_method.begin(), every_method.end());
  for (const Attempt& attempt : attempts) std::erase(others, method_named(attempt.run.method));
  const double allowance =
      std::max(least_allowance_seconds, allowance_factor * job.budget.elapsed_seconds());
  for (std::size_t k = 0; k < others.size(); ++k) {
    const std::optional<double> left = job.budget.seconds_left();
    const double seconds = left ? *left / static_cast<double>(others.size() - k) : allowance;
    attempts.push_back(attempt_within(job, *view, others[k], seconds));
  }
  return attempts;
}

}  // namespace exact01
