// The commands of the program. Each ends the process with its exit code.
#pragma once

#include "frontends/cli/arguments.hpp"

namespace lazuli::cli {

[[noreturn]] void run(const SolveArguments& arguments);
[[noreturn]] void run(const CheckArguments& arguments);
[[noreturn]] void run(const ExplainArguments& arguments);
[[noreturn]] void run(const PreprocessArguments& arguments);
[[noreturn]] void run(const ExtendArguments& arguments);
[[noreturn]] void run(const EncodeArguments& arguments);
[[noreturn]] void run(const DecodeArguments& arguments);
[[noreturn]] void run(const BddBuildArguments& arguments);
[[noreturn]] void run(const BddQueryArguments& arguments);
[[noreturn]] void run(const ReplayArguments& arguments);
[[noreturn]] void run(const ProfileArguments& arguments);
[[noreturn]] void run(const ListOptions& arguments);
[[noreturn]] void run(const ShowText& arguments);

}  // namespace lazuli::cli
