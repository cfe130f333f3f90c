// What a checkpoint belongs to. The program and clrp::solver resume each other's, and the words are part of
// the checkpoint format: they name the command and every flag, beside the class, that changes the work or the
// listing.
#pragma once

#include "core/oracle/linear_code.h"
#include "io/stored/checkpoint_file.h"
#include "search/questions/entry_points.h"

namespace clrp {

[[nodiscard]] io::RunIdentity identity_of(const Question& question, const SolveSettings& settings);
/// `listing_format` is empty for a count.
[[nodiscard]] io::RunIdentity identity_of(const Question& question, const ClassifySettings& settings,
                                          std::string_view listing_format);
[[nodiscard]] io::RunIdentity identity_of(const Question& question, const RegionSettings& settings);
/// `command` is "ratio" or "tradeoff".
[[nodiscard]] io::RunIdentity identity_of(std::string_view command, std::string_view title,
                                          const Statement& statement, const TwoSidedSettings& settings);
[[nodiscard]] io::RunIdentity identity_of(std::string_view title, const Statement& statement,
                                          const ProveSettings& settings);
/// For `fields`.
[[nodiscard]] io::RunIdentity identity_of(std::string_view title, const Statement& statement,
                                          const ClassOptions& options);
/// For `inspect`, with one code or two. Its counts are jobs that name their own questions, so its flags may
/// change.
[[nodiscard]] io::RunIdentity identity_of(std::string_view title, const oracle::LinearCode& code,
                                          const oracle::LinearCode* other = nullptr);

}  // namespace clrp
