// Gives a command its limits, progress, checkpoint and MPI. A command reads its input, searches, and reports,
// and the limits hold in all three. Ctrl-C stops the run for as long as the runner lives.
#pragma once

#include "tools/clrp/flags/common_flags.h"
#include "tools/clrp/run/exit_status.h"
#include "tools/clrp/run/input.h"
#include "tools/clrp/run/monitor.h"
#include "tools/clrp/run/paths.h"
#include "tools/common/run_identity.h"
#include "tools/common/saved_run.h"

namespace clrp::cli {

struct SearchPlan {
  std::function<io::RunIdentity()> identity;
  /// It may never end by itself, so it has a time limit even if none is given.
  bool is_open_ended = false;
  /// A file that stays in step with the checkpoint.
  std::optional<std::string> listing;
};

class CommandRunner {
 public:
  /// The time limit counts from here. Throws InputError if an output is an input, the checkpoint or another
  /// output.
  CommandRunner(const RunFlags& flags, const InputFlags& input, std::vector<NamedPath> outputs = {},
                std::vector<NamedPath> other_inputs = {});

  /// For reading the input.
  [[nodiscard]] const RunControl& control() const { return control_; }

  /// Opens the checkpoint, and returns the control for the search.
  [[nodiscard]] RunControl begin_search(const SearchPlan& plan);
  /// Null unless the plan has one.
  [[nodiscard]] io::ListingFile* listing() const { return saved_ ? saved_->listing() : nullptr; }
  /// Saves, and returns the exit status. A save that fails is reported, and does not cost the answer.
  [[nodiscard]] ExitStatus end_search(bool is_complete);
  /// A report gets a little time even if there is none left.
  [[nodiscard]] LimitCheck begin_report();

  /// All of those, for `search(control)`, whose result has a `stop`, and `report(result, limits)`. Their
  /// errors get the input's name.
  template <class Search, class Report>
  [[nodiscard]] ExitStatus answer(const SearchPlan& plan, const Search& search, const Report& report) {
    return at_place({place_}, [&] {
      const auto result = search(begin_search(plan));
      const ExitStatus status = end_search(result.stop == Stop::kNone);
      report(result, begin_report());
      return status;
    });
  }

 private:
  RunFlags flags_;
  std::string place_;
  Monitor monitor_;
  RunControl control_;
  std::unique_ptr<SavedRun> saved_;
};

}  // namespace clrp::cli
