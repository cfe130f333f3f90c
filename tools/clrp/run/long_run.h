// What the commands that may run for long share: a job runner, if there is a checkpoint or a cluster, and a
// listing that stays in step with it.
#pragma once

#include <memory>
#include <optional>

#include "core/problem/question.h"
#include "io/stored/checkpoint_file.h"
#include "search/machinery/jobs/job_runner.h"
#include "tools/clrp/flags/common_flags.h"

namespace clrp::cli {

/// `command` has the command's name and every flag, beside the class, that changes the work or the listing.
[[nodiscard]] io::RunIdentity identity_of(const std::string& command, const Question& question,
                                          const CheckpointFlags& flags);

[[nodiscard]] io::RunIdentity identity_of(const std::string& command, const std::string& title,
                                          const Statement& statement, const CheckpointFlags& flags);

struct ListingPlace {
  /// Without it, the listing goes to standard output. With a checkpoint it first waits in a file beside that,
  /// since what is printed cannot be taken back after a kill.
  std::optional<std::string> path;
};

class LongRun {
 public:
  /// Throws InputError, and leaves the files untouched, if they cannot be resumed.
  LongRun(const CheckpointFlags& flags, const io::RunIdentity& identity,
          const std::optional<ListingPlace>& listing = std::nullopt);
  LongRun(const LongRun&) = delete;
  LongRun& operator=(const LongRun&) = delete;
  ~LongRun() = default;

  [[nodiscard]] RunControl join(RunControl control);

  /// Whether nothing is listed yet, in this run or those before.
  [[nodiscard]] bool is_listing_empty() const { return !listing_ || listing_->empty(); }
  void list(std::string_view text);

  /// Saves, and delivers the listing if it is complete. Returns false if the save failed, which it has then
  /// reported: that must not cost the answer.
  [[nodiscard]] bool finish(bool is_complete);
  /// For the end of a listing, which no checkpoint covers.
  void list_ending(std::string_view text);

 private:
  void store(const Bytes& state);

  std::optional<std::string> checkpoint_name_;
  std::optional<io::CheckpointFile> checkpoint_;
  std::unique_ptr<io::ListingFile> listing_;
  bool is_listing_withheld_ = false;
  std::unique_ptr<jobs::JobRunner> job_runner_;
};

}  // namespace clrp::cli
