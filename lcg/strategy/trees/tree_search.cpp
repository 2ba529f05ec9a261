// A worker that walks a tree over the declared variables. The engine learns from its conflicts, but
// never from a cut-off, and it settles what is open at a leaf.
#include <boost/multiprecision/cpp_int.hpp>

#include "lcg/strategy/trees/discrepancy.hpp"
#include "lcg/strategy/trees/interchange.hpp"
#include "lcg/strategy/workers/member.hpp"
#include "lcg/strategy/workers/workers.hpp"

namespace lazuli {
namespace {

class TreeSearch : public Member {
 public:
  explicit TreeSearch(const Seat& seat)
      : Member(seat, Purpose::Search), shown_(instance_.variables) {
    if (counts_ && instance_.projection) {
      shown_.assign(shown_.size(), IntView());
      for (const std::size_t variable : *instance_.projection)
        shown_[variable] = instance_.variables[variable];
    }
    const auto assume = [this](std::span<const Atom> path) { return search_.assume(path); };
    if (options_.search == Level::Discrepancy) {
      walk_.emplace(weighted_.emplace(engine_, shown_), assume, 0);
    } else {
      walk_.emplace(classes_.emplace(engine_, shown_,
                                     board_.problem.factors(counts_ ? FactorGraph::Use::Count
                                                                    : FactorGraph::Use::Solve)),
                    assume, TreeWalk::kNoBudget);
    }
  }

  [[nodiscard]] double promise() const override { return 1; }

 private:
  using Count = boost::multiprecision::cpp_int;

  void step() override {
    TreeWalk::Step step = TreeWalk::Step::Moved;
    for (; step == TreeWalk::Step::Moved && engine_.work() < search_.pause(); engine_.spend(10)) {
      step = walk_->step();
      if (step == TreeWalk::Step::AtLeaf) step = visit_leaf();
    }
    if (counts_) board_.set_count(count_.str());
    if (step == TreeWalk::Step::NewPass) count_ = 0;
    if (step == TreeWalk::Step::Exhausted) board_.close(name_);
    reporter_.report_progress(search_);
  }

  /// It stays at the leaf after a solution, which may have a better one.
  TreeWalk::Step visit_leaf() {
    Count product = 1;
    for (const IntView& x : counts_ ? shown_ : std::span<const IntView>())
      product *= engine_.values(x).size();
    const Search::Result result = search_.solve(walk_->path());
    if (result == Search::Result::Refuted) return walk_->leave();
    if (result == Search::Result::Paused) return TreeWalk::Step::AtLeaf;
    if (!counts_) {
      offer();
      return TreeWalk::Step::AtLeaf;
    }
    board_.problem.certify(solver_.values());
    count_ += product;
    return walk_->leave();
  }

  void note_solution() override {
    for (std::size_t i = 0; weighted_ && i < shown_.size(); ++i)
      weighted_->preferred[i] = engine_.lb(shown_[i]);
  }

  bool counts_ = request_.enumerate;
  std::vector<IntView> shown_;  // The others are constants here.
  std::optional<WeightedForking> weighted_;
  std::optional<ClassForking> classes_;
  std::optional<TreeWalk> walk_;
  Count count_ = 0;  // In this pass.
};

}  // namespace

std::unique_ptr<Worker> make_tree_search(const Seat& seat) {
  Seat own = seat;
  own.options.inprocess = 0;
  return std::make_unique<TreeSearch>(own);
}

}  // namespace lazuli
