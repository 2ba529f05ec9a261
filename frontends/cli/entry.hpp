// The two programs. Each returns its exit code, unless it ends the process itself.
#pragma once

namespace lazuli::cli {

class Cluster;

int run_lazuli(int argc, const char* const* argv, Cluster* cluster = nullptr);
int run_fzn_lazuli(int argc, const char* const* argv);

}  // namespace lazuli::cli
