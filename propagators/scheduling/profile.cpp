#include "propagators/scheduling/profile.hpp"

namespace lazuli {
namespace {

bool uses_something(const Block& part) { return part.begin < part.end && part.height > 0; }

}  // namespace

Profile::Profile(std::size_t tasks) : parts_(tasks) {
  begins_.reserve(tasks);
  ends_.reserve(tasks);
  blocks_.reserve(2 * tasks);
}

/// The events keep their order from the last call, which is nearly right.
void Profile::update_events(const Engine& engine, const std::vector<Task>& tasks) {
  for (std::uint32_t i = 0; i < tasks.size(); ++i) {
    const Task& task = tasks[i];
    const Block part{engine.ub(task.start), engine.lb(task.end), engine.lb(task.demand)};
    if (uses_something(part) && !uses_something(parts_[i])) {
      begins_.push_back({0, i});
      ends_.push_back({0, i});
    }
    parts_[i] = part;
  }
  const auto refresh = [this](std::vector<Keyed>& events, Value Block::*time) {
    std::size_t kept = 0;
    for (const Keyed event : events) {
      const Block& part = parts_[event.item];
      if (uses_something(part)) events[kept++] = {part.*time, event.item};
    }
    events.resize(kept);
    resort(events);
  };
  refresh(begins_, &Block::begin);
  refresh(ends_, &Block::end);
}

void Profile::rebuild(const Engine& engine, const std::vector<Task>& tasks) {
  update_events(engine, tasks);
  mirrored_ = false;
  blocks_.clear();
  peak_ = {};
  Wide height = 0;
  Value since = 0;
  auto begin = begins_.begin();
  for (auto end = ends_.begin(); end != ends_.end();) {
    const bool rises = begin != begins_.end() && begin->key < end->key;
    const auto [time, task] = rises ? *begin++ : *end++;
    if (height > 0 && since < time) {
      blocks_.push_back({since, time, saturate(height)});
      if (height > peak_.height) peak_ = blocks_.back();
    }
    height += rises ? parts_[task].height : -parts_[task].height;
    since = time;
  }
}

void Profile::mirror() {
  mirrored_ = !mirrored_;
  std::reverse(blocks_.begin(), blocks_.end());
  for (Block& block : blocks_) block = block.mirrored();
}

}  // namespace lazuli
