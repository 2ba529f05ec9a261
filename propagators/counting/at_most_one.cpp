// Domain consistency in linear space, with the same one-literal reasons as the pairwise clauses,
// which short lists get instead.
#include "propagators/counting/at_most_one.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

namespace lazuli {
namespace {

constexpr std::size_t kLongestPairwise = 16;

class AtMostOne : public Propagator {
 public:
  explicit AtMostOne(std::vector<Lit> literals) : literals_(std::move(literals)) {}

  [[nodiscard]] std::string_view name() const override { return "at_most_one"; }
  [[nodiscard]] Priority priority() const override { return Priority::Instant; }

  void attach(Engine& engine) override {
    for (Tag i = 0; i < literals_.size(); ++i) {
      if (engine.is_true(literals_[i])) chosen_ = i;
      engine.watch_true(literals_[i], i);
    }
  }

  bool notify(Engine& /*engine*/, Tag tag, Value /*step*/) override {
    if (!chosen_) chosen_ = tag;
    return true;
  }

  bool propagate(Engine& engine) override {
    if (!chosen_) return true;
    const Tag chosen = *std::exchange(chosen_, std::nullopt);
    engine.spend(std::ssize(literals_) / 4);
    for (Tag i = 0; i < literals_.size(); ++i) {
      if (i != chosen && !engine.infer_from(~literals_[i], literals_[chosen])) return false;
    }
    return true;
  }

  void cancel() override { chosen_.reset(); }

 private:
  std::vector<Lit> literals_;
  std::optional<Tag> chosen_;
};

}  // namespace

void post_at_most_one(Engine& engine, std::vector<Lit> literals) {
  std::sort(literals.begin(), literals.end());
  for (std::size_t i = 1; i < literals.size(); ++i) {
    if (literals[i] == literals[i - 1]) engine.require(~literals[i]);
  }
  std::erase_if(literals, [&](Lit lit) { return engine.is_false(lit); });
  if (literals.size() > kLongestPairwise) {
    engine.post(std::make_unique<AtMostOne>(std::move(literals)));
    return;
  }
  for (std::size_t i = 0; i < literals.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) engine.add_clause({~literals[i], ~literals[j]});
  }
}

}  // namespace lazuli
