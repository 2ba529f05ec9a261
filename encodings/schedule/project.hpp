// The part of a schedule that the bound by columns reasons about.
#pragma once

#include "encodings/schedule/network.hpp"
#include "lcg/strategy/problem.hpp"

namespace lazuli::schedule {

/// At level 0. It takes each task at its least size, and the lags that always hold. Empty without
/// a shared resource, or with very many tasks.
Refuter make_column_refuter(const Engine& engine, const Resources& resources,
                            const std::vector<Difference>& differences);

}  // namespace lazuli::schedule
