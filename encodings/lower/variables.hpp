// The views of the model's variables. Each is made on first use, so that a definition which comes
// earlier can stand in for it.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "encodings/lower/builder.hpp"

namespace lazuli::lower {

class Variables {
 public:
  Variables(Builder& builder, std::vector<Domain> domains)
      : builder_(builder), domains_(std::move(domains)), views_(domains_.size()) {}

  IntView operator[](std::size_t index) {
    std::optional<IntView>& view = views_[index];
    if (!view) view = builder_.engine.new_int(domains_[index]);
    return *view;
  }

  [[nodiscard]] bool exists(std::size_t index) const { return views_[index].has_value(); }
  [[nodiscard]] const Domain& declared(std::size_t index) const { return domains_[index]; }

  /// Lets `view` be a variable that does not exist yet.
  void define(std::size_t index, const IntView& view) {
    builder_.gates.restrict(view, domains_[index]);
    views_[index] = view;
  }

 private:
  Builder& builder_;
  std::vector<Domain> domains_;
  std::vector<std::optional<IntView>> views_;
};

}  // namespace lazuli::lower
