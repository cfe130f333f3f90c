// Turns flags into the library's types. A bad one is an InputError that names it.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "core/problem/question.h"
#include "io/export/algebra_writer.h"
#include "search/run/control.h"
#include "tools/clrp/options.h"
#include "tools/clrp/run/monitor.h"

namespace clrp::cli {

[[nodiscard]] int parse_number(std::string_view flag, std::string_view text, int low, int high = INT32_MAX);

[[nodiscard]] double parse_seconds(std::string_view flag, std::string_view text);
/// A list with at least one word.
[[nodiscard]] std::vector<std::string> parse_words(std::string_view flag, std::string_view text);
[[nodiscard]] Engine parse_engine(std::string_view name);
/// The writer that --emit asks for, if it does.
[[nodiscard]] std::optional<io::AlgebraWriter> parse_emit(std::string_view language, bool json,
                                                          const Question& question);

/// "4", "GF(4)" or "2^2". The default is GF(2).
[[nodiscard]] const Field& parse_field(const ClassFlags& flags);
[[nodiscard]] std::optional<int> parse_size(const ClassFlags& flags);
[[nodiscard]] ClassOptions parse_class(const ClassFlags& flags);

/// The progress is shown for as long as it lives.
class RunLimits {
 public:
  explicit RunLimits(const RunFlags& flags);

  /// The time limit counts from this call, and Ctrl-C stops the run.
  [[nodiscard]] RunControl start() const;
  /// For a search that may never end by itself: with no time limit given, it has a minute.
  [[nodiscard]] RunControl start_open_ended() const;

 private:
  int threads_ = 0;
  std::optional<double> seconds_;
  std::size_t memory_ = 0;
  std::unique_ptr<Monitor> monitor_;
};

}  // namespace clrp::cli
