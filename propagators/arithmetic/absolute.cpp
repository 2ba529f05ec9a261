// |x| = z is max(x, -x) = z. With z >= 0 that is bounds consistent and takes constant time, and
// its reasons are the ones that a propagator of its own would give.
#include "propagators/arithmetic/absolute.hpp"

#include "lcg/integer/engine.hpp"
#include "propagators/arithmetic/maximum.hpp"

namespace lazuli {

void post_absolute(Engine& engine, IntView x, IntView z) {
  engine.require(z >= 0);
  post_maximum(engine, {x, -x}, z);
}

}  // namespace lazuli
