#pragma once

// The part of a certificate that needs no proof steps. These functions throw Rejection.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "exact01/certificate/certificate.hpp"
#include "exact01/runtime/poller.hpp"

namespace exact01::checker {

struct RegionBounds {
  std::size_t variable = 0;
  Rational lower;
  Rational upper;
};

/// What is left for the steps to show: no feasible point in `region` has cost·x < limit.
/// With an empty cost, a limit of 1 excludes every point and a limit of 0 none.
struct Goal {
  LinearForm cost;
  Rational limit;
  std::vector<RegionBounds> region;
  std::optional<Point> solution;
  bool has_cutoff = false;
  bool counts = false;
  bool needs_steps = true;
};

/// Checks the digest, the fields, the solution and the ray.
Goal check_claim(const Model& model, const Certificate& certificate, Poller& poller);
/// The same for a certificate whose steps, if it has any, are held elsewhere.
Goal check_claim(const Model& model, const Certificate& certificate, bool has_steps,
                 Poller& poller);

/// Requires `point` to be feasible. `what` names it in the message.
void check_point(const Model& model, const Point& point, const std::string& what, Poller& poller);

/// As `evaluate`, but within the limits however long the numbers are.
Rational polled_value(const LinearForm& terms, const Point& point, Poller& poller);

/// The claim as a sentence, such as "the optimum is 7".
std::string claim_text(const Model& model, const Certificate& certificate);

}  // namespace exact01::checker
