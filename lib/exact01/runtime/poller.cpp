#include "exact01/runtime/poller.hpp"

#include <algorithm>

namespace exact01 {

void Poller::begin(std::string_view stage, double steps) {
  budget_.poll();
  stage_ = {method_ + ": " + std::string(stage), 0.0};
  stage_words_ = std::max(steps, 1.0) * words_per_step;
  spent_ = 0;
}

void Poller::require_memory(double bytes) {
  constexpr double bytes_between_checks = 1 << 18;
  unchecked_bytes_ += bytes;
  if (unchecked_bytes_ >= bytes_between_checks) {
    budget_.require_memory(std::exchange(unchecked_bytes_, 0.0));
  }
}

void Poller::poll() {
  const auto words = static_cast<double>(std::exchange(spent_, 0));
  budget_.poll();
  if (!stage_.fraction) return;
  // The number of steps is an estimate, so a stage is never shown as finished.
  stage_.fraction = std::min(*stage_.fraction + words / stage_words_, 0.99);
  budget_.report(stage_);
}

void Poller::refuse_size() {
  throw Stopped(StopCause::beyond_method, "a number has grown past the limit of " +
                                              std::to_string(max_derived_bits) + " bits");
}

}  // namespace exact01
