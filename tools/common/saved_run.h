// A job runner, if there is a checkpoint or a cluster, and a listing that stays in step with it.
#pragma once

#include <memory>
#include <optional>

#include "io/stored/checkpoint_file.h"
#include "search/machinery/jobs/job_runner.h"

namespace clrp {

/// For a search that may never end by itself, if no time limit is given.
inline constexpr double kOpenEndedSeconds = 60;

class SavedRun {
 public:
  struct Files {
    std::optional<std::string> checkpoint;
    std::optional<std::string> listing;
  };

  /// It supplies the settings' `store`, and asks for the identity only if there is a checkpoint. Throws
  /// InputError, and leaves the files untouched, if they cannot be resumed.
  SavedRun(const Files& files, const std::function<io::RunIdentity()>& identity,
           jobs::JobRunnerSettings settings);
  SavedRun(const SavedRun&) = delete;
  SavedRun& operator=(const SavedRun&) = delete;
  ~SavedRun() = default;

  [[nodiscard]] RunControl join(RunControl control) const;
  /// Null if there is none.
  [[nodiscard]] io::ListingFile* listing() const { return listing_.get(); }
  /// Throws std::system_error, and then the checkpoint before is kept.
  void save();

 private:
  std::unique_ptr<io::CheckpointFile> checkpoint_;
  std::unique_ptr<io::ListingFile> listing_;
  std::unique_ptr<jobs::JobRunner> job_runner_;
};

}  // namespace clrp
