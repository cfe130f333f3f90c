// The flags that `bench` and `reproduce` share.
#pragma once

#include <optional>

#include "io/report/grid.h"
#include "tools/clrp/flags/flag_set.h"

namespace clrp::cli {

struct TimingFlags {
  std::vector<int> thread_counts;
  std::optional<double> seconds;
  std::size_t memory = 0;
  bool quiet = false;
  std::optional<std::string> plots;
  /// Nothing for JSON.
  std::optional<io::TableFormat> format = io::TableFormat::kText;

  void declare(FlagSet& flags, const char* time_limit_help, const char* plots_help);
};

/// Makes it if it is missing. Throws InputError if nothing could be written there.
void prepare_folder(const std::string& path);

}  // namespace clrp::cli
