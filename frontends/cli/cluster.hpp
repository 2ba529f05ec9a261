// How `lazuli solve` hands a problem to other processes.
#pragma once

#include <string>

#include "frontends/cli/arguments.hpp"
#include "lcg/strategy/team/peers.hpp"

namespace lazuli::cli {

/// All that they need beside the command line.
struct Job {
  api::Format format;
  std::string text;
  decltype(Request::hint) hint;
};

class Cluster : public Peers {
 public:
  virtual void distribute(const Job& job) = 0;
};

/// Without the functions that hear of solutions and progress.
Request request_for(const SolveArguments& arguments);

[[noreturn]] void run(const SolveArguments& arguments, Cluster* cluster);

}  // namespace lazuli::cli
