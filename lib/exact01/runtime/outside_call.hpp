#pragma once

#include <utility>

namespace exact01 {

/// While it lives, this thread runs a library that only suggests and may end the process. A program
/// with a handler for that can tell such an end from a fault of ours.
class OutsideCall {
 public:
  /// `failure` is the cause to report, and must be a literal.
  explicit OutsideCall(const char* failure) : outer_(std::exchange(current(), failure)) {}
  ~OutsideCall() { current() = outer_; }
  OutsideCall(const OutsideCall&) = delete;
  OutsideCall& operator=(const OutsideCall&) = delete;

  /// Null unless this thread is in such a call. Safe in a signal handler.
  static const char* failure() { return current(); }

 private:
  static const char*& current() {
    static thread_local const char* cause = nullptr;
    return cause;
  }

  const char* outer_;
};

}  // namespace exact01
