#include "tools/clrp/flags.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "io/text/text.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {
namespace {

std::string clean_flag(std::string_view flag, std::string_view text) {
  return std::string(io::trimmed(io::clean_text(text, {flag})));
}

Range parse_range(std::string_view flag, std::string_view text) {
  const std::size_t dots = text.find("..");
  const Range range{parse_number(flag, text.substr(0, dots), 0),
                    parse_number(flag, dots == std::string_view::npos ? text : text.substr(dots + 2), 0)};
  if (range.low > range.high)
    throw InputError(fmt::format("{}: the range {} is empty", flag, io::quoted(text)));
  return range;
}

/// "1,1,2", with or without GAP's brackets.
std::vector<int> parse_list(std::string_view flag, std::string_view typed, bool allow_ranges) {
  std::string text = clean_flag(flag, typed);
  if (text.starts_with('[') && text.ends_with(']')) text = text.substr(1, text.size() - 2);
  std::vector<int> values;
  for (const std::string_view word : io::words_of(text)) {
    const Range range = allow_ranges ? parse_range(flag, word) : Range{parse_number(flag, word, 0), 0};
    // A range past the limit keeps its end, so that the refusal names it.
    for (int value = range.low; value < std::min(range.high, kMaxRank); ++value) values.push_back(value);
    values.push_back(std::max(range.low, range.high));
  }
  if (values.empty()) throw InputError(fmt::format("{} needs a list of numbers, such as 1,1,2", flag));
  return values;
}

/// "512M" or "1.5GiB". A bare number is MiB, as in Slurm.
std::size_t parse_memory(std::string_view text) {
  double number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  const std::string unit = end == text.end() ? "m" : io::lower_case(io::trimmed({end, text.end()}));
  const std::size_t power = unit.empty() ? std::string_view::npos : std::string_view("bkmgt").find(unit[0]);
  const std::string_view tail = std::string_view(unit).substr(unit.empty() ? 0 : 1);
  const bool is_size = error == std::errc() && number > 0;
  const bool is_unit =
      power != std::string_view::npos && (tail.empty() || (power > 0 && (tail == "b" || tail == "ib")));
  if (!is_size || !is_unit) {
    throw InputError(fmt::format("--memory-limit: {} is not a size such as 500M or 4G", io::quoted(text)));
  }
  return static_cast<std::size_t>(std::clamp(std::ldexp(number, 10 * static_cast<int>(power)), 1.0, 1e18));
}

}  // namespace

int parse_number(std::string_view flag, std::string_view text, int low, int high) {
  const std::optional<std::int64_t> number = io::to_integer(io::trimmed(text));
  if (!number || *number < low || *number > high) {
    throw InputError(fmt::format(
        "{}: {} is not a whole number {}", flag, io::quoted(text),
        high == INT32_MAX ? fmt::format("of {} or more", low) : fmt::format("from {} to {}", low, high)));
  }
  return static_cast<int>(*number);
}

double parse_seconds(std::string_view flag, std::string_view text) {
  double seconds = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), seconds);
  if (error != std::errc() || end != text.end() || !(seconds >= 0)) {
    throw InputError(fmt::format("{}: {} is not a number of seconds", flag, io::quoted(text)));
  }
  return seconds;
}

std::vector<std::string> parse_words(std::string_view flag, std::string_view text) {
  const std::string clean = clean_flag(flag, text);
  const std::vector<std::string_view> words = io::words_of(clean);
  if (words.empty()) throw InputError(fmt::format("{} needs a list", flag));
  return {words.begin(), words.end()};
}

Engine parse_engine(std::string_view name) {
  if (name == "auto") return Engine::kAuto;
  if (name == "direct") return Engine::kDirect;
  if (name == "orbits") return Engine::kOrbits;
  if (name == "bounds") return Engine::kBounds;
  if (name == "groebner") return Engine::kGroebner;
  throw InputError(io::quoted(name) + " is no engine; they are auto, direct, orbits, groebner and bounds");
}

std::optional<io::AlgebraWriter> parse_emit(std::string_view language, bool json, const Question& question) {
  if (language.empty()) return std::nullopt;
  if (json) throw InputError("--emit and --json exclude each other");
  return io::AlgebraWriter(language == "gap" ? io::Language::kGap : io::Language::kSage, question);
}

const Field& parse_field(const ClassFlags& flags) {
  if (!flags.field) return Field::of(2);
  std::string text = io::lower_case(clean_flag("--field", *flags.field));
  if (text.starts_with("gf(") && text.ends_with(')')) text = text.substr(3, text.size() - 4);
  const std::size_t caret = text.find('^');
  const std::int64_t base = io::to_integer(io::trimmed(text.substr(0, caret))).value_or(0);
  const std::int64_t exponent =
      caret == std::string::npos ? 1 : io::to_integer(io::trimmed(text.substr(caret + 1))).value_or(0);
  std::int64_t order = 1;
  for (int i = 0; i < exponent && base > 1 && order <= kMaxFieldOrder; ++i)
    order *= std::min<std::int64_t>(base, 1000);
  if (!Field::exists(static_cast<int>(order))) {
    throw InputError(fmt::format("--field: {} is not a prime power from 2 to the limit of {}",
                                 io::quoted(*flags.field), kMaxFieldOrder));
  }
  return Field::of(static_cast<int>(order));
}

std::optional<int> parse_size(const ClassFlags& flags) {
  return flags.size ? std::optional(parse_number("--size", *flags.size, 1)) : std::nullopt;
}

ClassOptions parse_class(const ClassFlags& flags) {
  ClassOptions options;
  options.at_most = flags.at_most;
  if (flags.dims) options.dims = parse_list("--dims", *flags.dims, false);
  if (flags.singletons) options.singletons = parse_list("--singletons", *flags.singletons, true);
  if (flags.rank) options.rank = parse_range("--rank", *flags.rank);
  if (flags.simple_size) options.simple_size = parse_range("--simple-size", *flags.simple_size);
  return options;
}

RunLimits::RunLimits(const RunFlags& flags) {
  if (flags.threads) threads_ = parse_number("--threads", *flags.threads, 1, RunControl::kMostThreads);
  if (flags.time_limit) seconds_ = parse_seconds("--time-limit", *flags.time_limit);
  if (flags.memory_limit) memory_ = parse_memory(*flags.memory_limit);
  monitor_ = std::make_unique<Monitor>(flags.quiet);
}

RunControl RunLimits::start() const {
  RunControl control;
  control.threads = threads_;
  control.interrupt = &catch_interrupts();
  control.memory_limit = memory_;
  control.progress = monitor_->progress();
  if (seconds_) control.limit_time(*seconds_);
  return control;
}

RunControl RunLimits::start_open_ended() const {
  RunControl control = start();
  if (!control.deadline) control.limit_time(60);
  return control;
}

}  // namespace clrp::cli
