#include "tools/common/saved_run.h"

namespace clrp {

SavedRun::SavedRun(const Files& files, const std::function<io::RunIdentity()>& identity,
                   jobs::JobRunnerSettings settings) {
  io::Checkpoint saved;
  if (files.checkpoint) {
    checkpoint_ = std::make_unique<io::CheckpointFile>(*files.checkpoint, identity());
    saved = checkpoint_->load().value_or(io::Checkpoint());
    settings.store = [this](const Bytes& state) {
      checkpoint_->save({listing_ ? listing_->mark() : io::ListingMark(), state});
    };
  }
  if (files.listing) listing_ = std::make_unique<io::ListingFile>(*files.listing, saved.listing);
  if (checkpoint_ || settings.transport != nullptr)
    job_runner_ = std::make_unique<jobs::JobRunner>(std::move(settings), saved.state);
  // A first save shows at once whether saving works, before an older listing is given up.
  save();
  if (listing_) listing_->cut_to_mark();
}

RunControl SavedRun::join(RunControl control) const {
  control.job_runner = job_runner_.get();
  return control;
}

void SavedRun::save() {
  if (job_runner_) job_runner_->save();
}

}  // namespace clrp
