// How a run is told to end early.
#pragma once

#include <atomic>
#include <exception>

namespace lazuli {

/// Unwinds a phase that has no partial result to give, such as reading or lowering.
class Interrupted : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "interrupted"; }
};

/// A request that any thread or signal handler may make. No run withdraws it, so one that is
/// made before the search starts still counts.
class StopToken {
 public:
  StopToken() = default;
  /// It also counts as requested when `outer`, or what that is within, is.
  explicit StopToken(const StopToken* outer) : outer_(outer) {}

  void request() { requested_.store(true, std::memory_order_relaxed); }
  void withdraw() { requested_.store(false, std::memory_order_relaxed); }
  [[nodiscard]] bool requested() const {
    return requested_.load(std::memory_order_relaxed) || (outer_ != nullptr && outer_->requested());
  }
  /// Throws Interrupted once a stop has been requested.
  void poll() const {
    if (requested()) throw Interrupted();
  }

 private:
  std::atomic<bool> requested_{false};
  const StopToken* outer_ = nullptr;
};

}  // namespace lazuli
