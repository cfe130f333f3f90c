// Each function returns one line of docs/json.md, with its line end.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "core/problem/inspection.h"
#include "core/problem/question.h"
#include "core/problem/result.h"
#include "core/trusted/claims.h"
#include "io/read/catalog.h"
#include "io/text/format_version.h"

namespace clrp::io {

/// `line` is the place in a batch, or zero. There, the title is the name of the row, if it has one.
[[nodiscard]] std::string answer_json(const Question& question, const SolveResult& result,
                                      std::size_t line = 0);
[[nodiscard]] std::string class_json(const Question& question, const ListedClass& listed);
[[nodiscard]] std::string enumeration_json(const Question& question, const EnumerateResult& result,
                                           Isomorphism up_to);
[[nodiscard]] std::string region_json(const Question& question, const RegionResult& region);
[[nodiscard]] std::string ratio_json(const Statement& statement, const RatioResult& result,
                                     std::size_t line = 0, std::string_view name = "");
[[nodiscard]] std::string claims_json(const Statement& statement, const ProveResult& result);
[[nodiscard]] std::string tradeoff_json(const Statement& statement, const TradeoffResult& result);
[[nodiscard]] std::string error_json(std::size_t line, std::string_view message);
/// For a run that was stopped before it had a question.
[[nodiscard]] std::string stop_json(Stop stop, std::size_t line = 0);
[[nodiscard]] std::string verdict_json(std::size_t line, const trusted::Verdict& verdict);
[[nodiscard]] std::string problem_json(const Statement& statement, const std::string& text,
                                       std::size_t line = 0, std::string_view name = "");
[[nodiscard]] std::string catalog_json(const CatalogEntry& entry, const std::optional<std::string>& text);

[[nodiscard]] std::string fields_json(const Statement& statement, const ClassOptions& options,
                                      const FieldsResult& result, std::size_t line = 0,
                                      std::string_view name = "");

[[nodiscard]] std::string inspection_json(const oracle::LinearCode& code, const Inspection& result);
[[nodiscard]] std::string equivalence_json(const Equivalence& result);

/// The keys that say what was asked, as one object.
[[nodiscard]] std::string question_json(const Question& question);
[[nodiscard]] std::string_view stop_key(Stop stop);
/// For a no.
[[nodiscard]] std::string_view reason_key(const SolveResult& result);

}  // namespace clrp::io
