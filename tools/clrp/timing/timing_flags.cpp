#include "tools/clrp/timing/timing_flags.h"

#include <filesystem>

#include "io/text/output_file.h"
#include "search/machinery/run/control.h"
#include "tools/clrp/flags/values.h"

namespace clrp::cli {

void TimingFlags::declare(FlagSet& flags, const char* time_limit_help, const char* plots_help) {
  using Format = io::TableFormat;
  flags.value("-j,--threads", "LIST", thread_counts, list_of(number_within(1, RunControl::kMostThreads)),
              "Time each number (default: one for each core)");
  flags.value("--time-limit", "SECONDS", seconds, &parse_seconds, time_limit_help);
  flags.value("--memory-limit", "SIZE", memory, &parse_memory, "For each run, such as 500M or 4G");
  flags.toggle("--quiet", quiet, "Show no progress");
  flags.choice("--format", format,
               {{"text", Format::kText},
                {"markdown", Format::kMarkdown},
                {"csv", Format::kCsv},
                {"json", std::nullopt},
                {"latex", Format::kLatex}},
               "Of the tables");
  flags.value("--plots", "FOLDER", plots, &parse_text, plots_help);
}

void prepare_folder(const std::string& path) {
  if (path.empty()) throw InputError("the name of a folder is empty");
  std::error_code reported_below;
  std::filesystem::create_directories(path, reported_below);
  io::require_writable(path + "/plot.svg");
}

}  // namespace clrp::cli
