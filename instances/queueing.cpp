// Queueing control: at which queue lengths should workers come to the counter, so that customers
// wait least while enough work is done in the back room? The problem is Terekhov and Beck's (CPAIOR
// 2007). Both the wait and the back room's staff grow with each switching point, so a propagator
// only has to look at the extreme policies. It covers their shaving; their three models in floating
// point and the heuristic P1 are left out, and the two measures are rounded to millionths.
//
//   c++ -std=c++20 queueing.cpp -llazuli
//   ./a.out          the paper's example
//   ./a.out SEED     a random facility
#include "queueing.hpp"

#include <iostream>
#include <numeric>
#include <random>

using lazuli::Value;
using queueing::Control;
using queueing::Facility;
using queueing::Policy;

Facility draw_facility(unsigned seed) {
  std::mt19937 random(seed);
  const auto between = [&](Value min, Value max) {
    return min + static_cast<Value>(random() % (max - min + 1));
  };
  Facility facility{between(10, 40), between(2, 8)};
  facility.arrivals =
      facility.service * static_cast<double>(facility.workers * between(70, 110)) / 100;
  Policy early(facility.workers);
  Policy late(facility.workers);
  std::iota(early.begin(), early.end(), 0);
  std::iota(late.begin(), late.end(), facility.capacity - facility.workers);
  facility.least_staff = (facility.measure(early).staff + facility.measure(late).staff) / 2;
  return facility;
}

int main(int argc, char** argv) {
  const Facility facility = argc > 1 ? draw_facility(std::stoul(argv[1])) : Facility();
  lazuli::Model model;
  lazuli::Exprs points;
  for (Value i = 0; i < facility.workers; ++i)
    points.push_back(model.integer(i, facility.capacity - facility.workers + i));
  lazuli::Exprs arguments = points;
  arguments.push_back(model.integer(0, 1'000'000'000, "wait"));
  model.add(custom(arguments, std::make_shared<Control>(facility)));
  model.minimize(arguments.back());

  const lazuli::Result best = lazuli::Solver(model).solve();
  if (!best.solution) {
    std::cout << "no policy leaves enough staff\n";
    return 0;
  }
  const Policy policy = best.solution->values(points);
  std::cout << "switch at";
  for (const Value point : policy) std::cout << ' ' << point;
  std::cout << ": wait " << static_cast<double>(best.solution->objective()) / 1e6 << ", back room "
            << static_cast<double>(facility.measure(policy).staff) / 1e6 << '\n';
}
