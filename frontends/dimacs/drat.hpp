// Writes a proof in the text form of DRAT.
#pragma once

#include <string>

#include "frontends/io/output.hpp"
#include "lcg/sat/proof.hpp"

namespace lazuli::dimacs {

/// A step throws OutputError once the file cannot be written.
class DratWriter : public ProofSink {
 public:
  explicit DratWriter(io::Output& output) : output_(output) {}

  void add(std::span<const std::int32_t> clause) override { write("", clause); }
  void remove(std::span<const std::int32_t> clause) override { write("d ", clause); }

 private:
  void write(std::string_view prefix, std::span<const std::int32_t> clause);

  io::Output& output_;
  std::string line_;
};

}  // namespace lazuli::dimacs
