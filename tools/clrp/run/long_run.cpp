#include "tools/clrp/run/long_run.h"

#include <fmt/format.h>

#include <system_error>

#include "core/encoding/encoded_types.h"
#include "io/report/answer_text.h"
#include "search/questions/job_kinds.h"
#include "tools/clrp/run/cluster.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/listing.h"

namespace clrp::cli {

io::RunIdentity identity_of(const std::string& command, const Question& question,
                            const CheckpointFlags& flags) {
  if (!flags.file) return {};
  const std::string codes = io::describe_class_briefly(question.options);
  return {fmt::format("`{}` for {} over {}{}{}", command, question.title, question.problem.field->name(),
                      codes.empty() ? "" : " with ", codes),
          hash_text(encode(command, encode_question(question)))};
}

io::RunIdentity identity_of(const std::string& command, const std::string& title, const Statement& statement,
                            const CheckpointFlags& flags) {
  if (!flags.file) return {};
  return {fmt::format("`{}` for {}", command, title),
          hash_text(encode(command, encode_statement(statement)))};
}

LongRun::LongRun(const CheckpointFlags& flags, const io::RunIdentity& identity,
                 const std::optional<ListingPlace>& listing)
    : checkpoint_name_(flags.file) {
  jobs::JobRunnerSettings settings{.transport = cluster_transport(),
                                   .make_worker = workers_for_all_jobs(&make_renderer)};
  if (flags.interval && !flags.file) throw InputError("--checkpoint-interval needs --checkpoint FILE");
  settings.interval = flags.interval;

  std::optional<std::string> listing_path = listing ? listing->path : std::nullopt;
  io::Checkpoint saved;
  if (flags.file) {
    saved = checkpoint_.emplace(*flags.file, identity).load().value_or(io::Checkpoint());
    settings.store = [this](const Bytes& state) { store(state); };
    is_listing_withheld_ = listing && !listing_path;
    if (is_listing_withheld_) listing_path = *flags.file + ".classes";
  }
  if (listing_path) listing_ = std::make_unique<io::ListingFile>(*listing_path, saved.listing);
  if (flags.file || settings.transport != nullptr)
    job_runner_ = std::make_unique<jobs::JobRunner>(std::move(settings), saved.state);
  // A first save shows at once whether saving works, before an older listing is given up.
  if (flags.file) job_runner_->save();
  if (listing_) listing_->cut_to_mark();
}

RunControl LongRun::join(RunControl control) {
  control.job_runner = job_runner_.get();
  return control;
}

void LongRun::store(const Bytes& state) {
  if (checkpoint_) checkpoint_->save({listing_ ? listing_->mark() : io::ListingMark(), state});
}

void LongRun::list(std::string_view text) {
  if (listing_) return listing_->append(text);
  print(text);
}

bool LongRun::finish(bool is_complete) {
  if (listing_) listing_->flush();
  bool is_saved = true;
  try {
    if (job_runner_) job_runner_->save();
  } catch (const std::system_error& error) {
    is_saved = false;
    complain(fmt::format("{}; the checkpoint before is kept", error.what()));
  }
  if (is_listing_withheld_ && is_complete) listing_->read(&print);
  if (checkpoint_name_ && !is_complete) {
    complain(fmt::format("the same command goes on from {}{}", *checkpoint_name_,
                         is_listing_withheld_ ? ", and prints all the classes when it has them" : ""));
  }
  return is_saved;
}

void LongRun::list_ending(std::string_view text) {
  if (!listing_ || is_listing_withheld_) return print(text);
  listing_->append(text);
  listing_->flush();
}

}  // namespace clrp::cli
