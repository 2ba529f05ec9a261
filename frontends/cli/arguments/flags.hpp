// Options that several commands have, and the conversions behind them.
#pragma once

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <functional>
#include <optional>
#include <string>

#include "frontends/cli/arguments.hpp"
#include "lcg/base/cores.hpp"
#include "lcg/base/errors.hpp"

namespace lazuli::cli {

/// A decimal number. CLI11's own conversion would wrap negative numbers and read 010 as octal.
template <class Number>
Number parse_number(const std::string& flag, const std::string& text, Number min) {
  Number number{};
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc{} || stop != end || !(number >= min)) {
    throw InputError(fmt::format("found '{}' for {}, expected {} of at least {}", text, flag,
                                 std::is_integral_v<Number> ? "an integer" : "a number", min));
  }
  return number;
}

template <class Number, class Target>
CLI::Option* add_number(CLI::App& app, const std::string& flag, const std::string& unit,
                        Target& target, Number min, const std::string& help) {
  const auto store = [flag, &target, min](const std::string& text) {
    target = parse_number(flag, text, min);
  };
  return app.add_option_function<std::string>(flag, store, help)->option_text(unit);
}

inline CLI::Option* add_text(CLI::App& app, const std::string& flag, const std::string& unit,
                             const std::function<void(const std::string&)>& store,
                             const std::string& help) {
  return app.add_option(flag, help)->expected(1)->each(store)->option_text(unit);
}

inline CLI::Option* add_path(CLI::App& app, const std::string& flag,
                             std::optional<std::string>& path, const std::string& help) {
  return add_text(
      app, flag, "FILE", [&path](const std::string& name) { path = name; }, help);
}

inline std::vector<std::string> split_at_commas(const std::string& list) {
  std::vector<std::string> items;
  for (std::size_t start = 0, end = 0; end != std::string::npos; start = end + 1) {
    end = list.find(',', start);
    items.push_back(list.substr(start, end - start));
  }
  return items;
}

inline void add_format(CLI::App& app, std::optional<api::Format>& format) {
  add_text(
      app, "--input-format", "cnf|wcnf|opb|mps|lp|xcsp3|xcsp2|fzn",
      [&format](const std::string& name) { format = api::parse_format(name); },
      "Read the file as this, whatever it looks like");
}

inline void add_switches(CLI::App& app, Options& options) {
  add_number(app, "--seed", "N", options.seed, std::uint64_t{0},
             "The same seed repeats the same run (default 0)");
  add_text(
      app, "--set", "KEY=VALUE",
      [&options](const std::string& assignment) { set_option(options, assignment); },
      "Set a switch; `lazuli options` lists them")
      ->take_all();
}

inline void add_threads(CLI::App& app, const std::string& flag, int& threads) {
  const auto store = [flag, &threads](const std::string& text) {
    threads = parse_number(flag, text, 0);
    if (threads > kMostThreads)
      throw InputError(
          fmt::format("found '{}' for {}, expected at most {}", text, flag, kMostThreads));
  };
  add_text(app, flag, "N", store, "Threads (default 1); 0 is one for each core");
}

inline void add_limits(CLI::App& app, Limits& limits) {
  add_number(app, "--time-limit", "SECONDS", limits.seconds, 0.0, "Wall clock, reading included");
  add_number(app, "--memory-limit", "MB", limits.megabytes, 1.0, "Resident memory");
}

/// The words come in reverse order. Returns the answer to --help or --version, if one is asked for.
inline std::optional<ShowText> parse_words(CLI::App& app, std::vector<std::string> words) {
  try {
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    return ShowText{app.help()};
  } catch (const CLI::CallForVersion&) {
    return ShowText{app.version() + '\n'};
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; `{} --help` shows the usage", error.what(), app.get_name()));
  }
  return std::nullopt;
}

}  // namespace lazuli::cli
