// f[i] = j implies g[j] = i, and with equal lengths the converse too. One binary clause for each
// possible pair, which is all that the pairs can tell each other; there is no matching argument.
#include "propagators/counting/inverse.hpp"

namespace lazuli {
namespace {

void require_positions(Engine& engine, const std::vector<IntView>& list, Value count) {
  for (const IntView& x : list) {
    engine.require(x >= 0);
    engine.require(x < count);
  }
}

void point_back(Engine& engine, const std::vector<IntView>& from, const std::vector<IntView>& to) {
  for (Value i = 0; i < std::ssize(from); ++i) {
    engine.poll();
    for (const Value j : engine.values(from[i])) engine.add_clause({from[i] != j, to[j] == i});
  }
}

}  // namespace

void post_inverse(Engine& engine, const std::vector<IntView>& f, const std::vector<IntView>& g) {
  const bool has_converse = f.size() == g.size() && f != g;
  require_positions(engine, f, std::ssize(g));
  if (has_converse) require_positions(engine, g, std::ssize(f));
  if (engine.infeasible()) return;
  point_back(engine, f, g);
  if (has_converse) point_back(engine, g, f);
}

}  // namespace lazuli
