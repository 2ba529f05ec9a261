#include "encodings/bdd/deep_stack.hpp"

#include <pthread.h>

#include <exception>
#include <new>

namespace lazuli::bdd {
namespace {

/// Any thread's stack has room for this many levels.
constexpr std::size_t kShallow = 200;
/// Enough for a build with sanitizers. Only the pages in use take memory.
constexpr std::size_t kBytesForLevel = 2048;
constexpr std::size_t kBytesForRest = std::size_t{16} << 20;

struct Errand {
  const std::function<void()>& work;
  std::exception_ptr failure;
};

void* run_errand(void* address) {
  Errand& errand = *static_cast<Errand*>(address);
  try {
    errand.work();
  } catch (...) {
    errand.failure = std::current_exception();
  }
  return nullptr;
}

}  // namespace

void with_deep_stack(std::size_t levels, const std::function<void()>& work) {
  if (levels <= kShallow) return work();
  Errand errand{work, nullptr};
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kBytesForRest + levels * kBytesForLevel);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, run_errand, &errand);
  pthread_attr_destroy(&attributes);
  if (error != 0) throw std::bad_alloc();
  pthread_join(thread, nullptr);
  if (errand.failure) std::rethrow_exception(errand.failure);
}

}  // namespace lazuli::bdd
