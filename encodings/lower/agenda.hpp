// The scheduling structure that can only be used once the whole model has been lowered.
#pragma once

#include <functional>
#include <vector>

#include "encodings/schedule/network.hpp"
#include "propagators/scheduling/earliness_tardiness.hpp"

namespace lazuli {
struct Instance;
}

namespace lazuli::lower {

struct Context;

struct Agenda {
  struct Dates {
    std::vector<DueDate> dates;
    IntView cost;
  };
  schedule::Resources resources;
  std::vector<Dates> due_dates;
  /// Time has prices, so the order of the tasks leaves their cost wide open.
  bool has_prices = false;
  /// Each may add Booleans to the engine, and differences that they enforce.
  std::vector<std::function<void(Engine&, std::vector<Difference>&)>> late_differences;
};

/// Posts the differences, and what needs them all: cliques, windows and the heuristics.
void finish_agenda(Context& context, const LinearSum& objective, Instance& instance);

}  // namespace lazuli::lower
