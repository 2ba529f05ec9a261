#include "frontends/cli/progress_line.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>
#include <string_view>
#include <utility>

#include "frontends/cli/diagnostics.hpp"

namespace lazuli::cli {
namespace {

constexpr std::string_view kEraseLine = "\r\x1B[K";

bool can_erase_lines() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && terminal != nullptr && std::string_view(terminal) != "dumb";
}

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

std::string progress_text(double seconds, const RunState& run, std::int64_t conflicts) {
  const Outcome& so_far = run.outcome;
  std::string text = fmt::format("{:.1f} s", seconds);
  const bool has_cost = so_far.best && !so_far.best->objective.empty();
  if (so_far.total() != "0") text += "  solutions " + so_far.total();
  if (has_cost) text += "  best " + run.problem->objective_text(so_far.best->objective);
  if (so_far.bound) text += "  bound " + run.problem->objective_text({*so_far.bound});
  if (const std::optional<double> gap = gap_percent(so_far))
    text += fmt::format("  gap {:.1f}%", *gap);
  return text + fmt::format("  conflicts {}", conflicts);
}

ProgressLine::ProgressLine(bool wanted) : enabled_(wanted && can_erase_lines()) {}

void ProgressLine::update(double seconds, const RunState& run, std::int64_t conflicts) {
  if (!enabled_ || seconds < next_update_) return;
  next_update_ = seconds + kInterval;
  visible_ = true;
  // A line that wraps could not be erased.
  const std::string text = progress_text(seconds, run, conflicts);
  write_to_standard_error(std::string(kEraseLine) + text.substr(0, terminal_width() - 1));
}

void ProgressLine::erase() {
  if (std::exchange(visible_, false)) write_to_standard_error(kEraseLine);
}

}  // namespace lazuli::cli
