#include "encodings/cnf/structure/coloured_graph.hpp"

#include <algorithm>
#include <mutex>
#include <numeric>

// nauty's headers are C11.
#define _Thread_local thread_local  // NOLINT(bugprone-reserved-identifier)
#include <nausparse.h>

#include "lcg/base/sort.hpp"
#undef _Thread_local

namespace lazuli::cnf {
namespace {

/// nauty recurses.
constexpr int kDeepestLevel = 2000;

/// nauty's callbacks take no context, and its request to stop is one flag for the whole process.
struct NautyCall {
  const std::function<void(std::span<const int>)>& found;
  const std::function<bool(std::int64_t)>& goes_on;
  std::int64_t ticks_per_node;

  static inline const NautyCall* running = nullptr;
  static inline std::mutex one_at_a_time;

  static void on_automorphism(int /*count*/, int* image, int* /*orbits*/, int /*orbit_count*/,
                              int /*fixed*/, int vertices) {
    running->found({image, static_cast<std::size_t>(vertices)});
  }
  static void on_node(graph* /*graph*/, int* /*labels*/, int* /*cells*/, int level,
                      int /*cell_count*/, int /*target*/, int /*code*/, int /*m*/, int /*n*/) {
    if (!running->goes_on(running->ticks_per_node) || level > kDeepestLevel) nauty_kill_request = 1;
  }
};

}  // namespace

void find_automorphisms(ColouredGraph graph, const std::function<void(std::span<const int>)>& found,
                        const std::function<bool(std::int64_t)>& goes_on) {
  std::vector<std::size_t> starts;
  std::vector<int> degrees;
  std::vector<int> ends;
  for (std::vector<int>& list : graph.neighbours) {
    std::sort(list.begin(), list.end());
    starts.push_back(ends.size());
    std::unique_copy(list.begin(), list.end(), std::back_inserter(ends));
    degrees.push_back(static_cast<int>(ends.size() - starts.back()));
    list = std::vector<int>();
  }
  std::vector<int> labels(degrees.size());
  std::iota(labels.begin(), labels.end(), 0);
  sort_stably(labels, [&](int a, int b) { return graph.colours[a] < graph.colours[b]; });
  std::vector<int> cell_goes_on(labels.size());
  for (std::size_t i = 0; i + 1 < labels.size(); ++i)
    cell_goes_on[i] = graph.colours[labels[i]] == graph.colours[labels[i + 1]] ? 1 : 0;

  sparsegraph sparse{};
  sparse.nv = static_cast<int>(degrees.size());
  sparse.nde = sparse.elen = ends.size();
  sparse.vlen = sparse.dlen = degrees.size();
  sparse.v = starts.data();
  sparse.d = degrees.data();
  sparse.e = ends.data();
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  options.defaultptn = FALSE;
  options.tc_level = 0;
  options.userautomproc = NautyCall::on_automorphism;
  options.usernodeproc = NautyCall::on_node;
  statsblk statistics;
  std::vector<int> orbits(labels.size());

  const NautyCall call{found, goes_on, std::ssize(degrees) / 2 + std::ssize(ends) / 16};
  const std::lock_guard lock(NautyCall::one_at_a_time);
  NautyCall::running = &call;
  sparsenauty(&sparse, labels.data(), cell_goes_on.data(), orbits.data(), &options, &statistics,
              nullptr);
  NautyCall::running = nullptr;
  nauty_kill_request = 0;
  nauty_freedyn();
  nausparse_freedyn();
  nautil_freedyn();
}

}  // namespace lazuli::cnf
