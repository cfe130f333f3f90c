#include "io/read/transcripts/code_transcript.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/transcripts/effects.h"
#include "io/read/transcripts/emitted_code.h"
#include "io/read/transcripts/matrices.h"
#include "io/read/transcripts/session.h"

namespace clrp::io {
namespace {

bool is_list_of_rows(const Value& value) {
  const Collection* const* rows = value.as<Collection*>();
  if (rows == nullptr || (*rows)->kind == Collection::Kind::kMatrix) return rows != nullptr;
  const auto is_row = [](const Value& item) {
    const Collection* const* row = item.as<Collection*>();
    return row != nullptr && (*row)->kind <= Collection::Kind::kVector &&
           std::ranges::all_of((*row)->items, &Value::is_scalar);
  };
  return (*rows)->kind <= Collection::Kind::kTuple && !(*rows)->items.empty() &&
         std::ranges::all_of((*rows)->items, is_row);
}

/// Follows which matrices could be the code, or why that is not known.
class CodeFollower {
 public:
  CodeFollower(const Script& script, const ReadOptions& options)
      : script_(script), session_(script, options) {}

  PlainMatrix read() {
    for (const ScriptStatement& statement : script_.statements) follow(statement);
    if (!is_chosen_) require_one_scalar_code(session_);
    if (!doubt_.empty()) throw InputError(doubt_);
    if (candidates_.empty())
      throw InputError(last_error_.empty() ? Place{script_.file}.message("no line makes a matrix")
                                           : last_error_);
    Workspace& workspace = session_.workspace();
    workspace.move_to(candidates_.back().line);
    PlainMatrix matrix = plain_matrix(workspace, *matrix_of(workspace, candidates_.back().value));
    for (const Candidate& other : std::span(candidates_).first(candidates_.size() - 1)) {
      const PlainMatrix earlier = plain_matrix(workspace, *matrix_of(workspace, other.value));
      if (earlier.field != matrix.field || earlier.rows != matrix.rows)
        throw workspace.error(
            fmt::format("this and line {} make two matrices, and either could be meant: add a last line with "
                        "just the name of one",
                        other.line));
    }
    if (matrix.field == 0) throw workspace.error("this matrix is not over a finite field");
    return matrix;
  }

 private:
  // NOLINTNEXTLINE(bugprone-exception-escape): GMP does not declare that moving a fraction never throws
  struct Candidate {
    /// Empty for a matrix on its own.
    std::string_view name;
    std::size_t line;
    Value value;
  };

  void follow(const ScriptStatement& statement) {
    const ScriptTokens tokens = statement.tokens;
    const Outcome outcome = session_.follow(statement);
    if (!outcome.error.empty()) return note_failure(tokens, outcome);
    const bool is_named = outcome.targets.size() == 1 && tokens[1].assigns();
    const std::string_view name = is_named ? outcome.targets[0] : "";
    std::erase_if(candidates_, [&](const Candidate& old) { return is_named && old.name == name; });
    if (!outcome.value || !is_list_of_rows(*outcome.value) || (!is_named && !outcome.targets.empty()) ||
        tokens[0].is_named(" Add Append "))
      return;
    is_chosen_ = tokens.size() == 1;
    if (is_chosen_) {
      candidates_.clear();
      doubt_.clear();
    }
    // A matrix that goes into a named one is no longer the code.
    std::erase_if(candidates_, [&](const Candidate& old) {
      return is_named && std::ranges::any_of(tokens, [&](const ScriptToken& token) {
               return token.is_name() && token.text == old.name;
             });
    });
    candidates_.push_back({tokens.size() == 1 ? tokens[0].text : name, tokens[0].line, *outcome.value});
    matrix_names_.push_back(candidates_.back().name);
  }

  /// A line that is not understood may have made the code, unless it only asks about a matrix.
  void note_failure(ScriptTokens tokens, const Outcome& outcome) {
    if (tokens[0].text == "clrp") return;
    last_error_ = outcome.error;
    bool may_make_code = outcome.may_set_anything && !candidates_.empty();
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      const std::string_view name = tokens[at].is_name() ? tokens[at].text : " ";
      const bool is_matrix =
          std::ranges::count(matrix_names_, name) > 0 || session_.is_earlier_result(tokens[at]);
      const bool is_constructor =
          (name.ends_with("Code") && !name.starts_with("Is") && name != "DisplayCode") ||
          name.ends_with("_code") || is_one_of(name, " codes matrix Matrix ");
      may_make_code = may_make_code || (((is_matrix && !outcome.targets.empty()) || is_constructor) &&
                                        !is_only_asked(tokens, at, script_.dialect));
    }
    if (may_make_code) doubt_ = outcome.error;
    if (may_make_code)
      matrix_names_.insert(matrix_names_.end(), outcome.targets.begin(), outcome.targets.end());
  }

  const Script& script_;
  Session session_;
  std::vector<Candidate> candidates_;
  /// All that have held one, or may have.
  std::vector<std::string_view> matrix_names_;
  /// The last candidate is a name on its own.
  bool is_chosen_ = false;
  std::string doubt_;
  std::string last_error_;
};

}  // namespace

std::optional<Dialect> dialect_of_code(std::string_view text) {
  std::optional<Dialect> prompted;
  for_each_line(text, [&](std::string_view line, std::size_t /*number*/) {
    if (!prompted) prompted = dialect_of_prompt(line);
  });
  if (prompted) return prompted;
  if (has(text, ":=") || has(text, "MatCode") || has(text, "One(") || (has(text, "Z(") && has(text, "[")))
    return Dialect::kGap;
  return has(text, "atrix(") || has(text, "Code(") ? std::optional(Dialect::kSage) : std::nullopt;
}

PlainMatrix read_code_transcript(const Script& script, const ReadOptions& options) {
  return CodeFollower(script, options).read();
}

}  // namespace clrp::io
