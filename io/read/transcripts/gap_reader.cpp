#include "io/read/transcripts/gap_reader.h"

#include <algorithm>

#include "io/read/transcripts/effects.h"
#include "io/read/transcripts/emitted_code.h"
#include "io/read/transcripts/itap_lists.h"
#include "io/read/transcripts/labels.h"
#include "io/read/transcripts/matrices.h"

namespace clrp::io {
namespace {

/// Follows which lists could be the problem.
class ListFollower {
 public:
  explicit ListFollower(Session& session) : session_(session) {}

  void follow(const ScriptStatement& statement) {
    const ScriptTokens tokens = statement.tokens;
    if (statement.kind == ScriptStatement::Kind::kOutput && tokens[0].is("["))
      return take_printed_value(tokens);
    const Outcome outcome = session_.follow(statement);
    const bool is_output = statement.kind == ScriptStatement::Kind::kOutput;
    if (!is_output) unknown_.reset();
    if (!is_output) note_question(tokens);
    if (!outcome.error.empty()) return note_failure(tokens, outcome, is_output);
    const bool is_list = outcome.value && Workspace::collection(*outcome.value) != nullptr &&
                         Workspace::collection(*outcome.value)->kind < Collection::Kind::kDictionary;
    const bool is_named = outcome.targets.size() == 1 && tokens[1].assigns();
    const bool appends = tokens.size() > 2 && tokens[0].is_named(" Add Append ");
    const bool edits = appends || (!outcome.targets.empty() && !is_named);
    if (!edits && !(is_list && (is_named || tokens[0].is("[")))) return;
    // The lists that go into another are no longer problems of their own.
    const std::string_view name = appends ? tokens[2].text : tokens[0].is("[") ? "" : tokens[0].text;
    std::erase_if(candidates_, [&](const Candidate& candidate) {
      return (!edits || candidate.name != name) && names(tokens, candidate.name);
    });
    if (!edits) candidates_.push_back({name, tokens[0].line, *outcome.value});
    asked_.reset();
  }

  /// Nothing if the transcript has no list.
  std::optional<Value> problem() {
    if (!doubt_.empty()) throw InputError(doubt_);
    if (asked_) {
      Value value = evaluate_expression(*asked_, session_.workspace(), session_.bindings());
      session_.workspace().move_to(asked_->front().line);
      return value;
    }
    if (candidates_.size() > 1) {
      session_.workspace().move_to(candidates_[1].line);
      throw session_.workspace().error("this is a second list: keep only the one that is the problem");
    }
    if (candidates_.empty()) return std::nullopt;
    session_.workspace().move_to(candidates_[0].line);
    return candidates_[0].value;
  }

  /// The error of the last statement that was not understood, if any.
  [[nodiscard]] const std::string& last_error() const { return last_error_; }

 private:
  // NOLINTNEXTLINE(bugprone-exception-escape): GMP does not declare that moving a fraction never throws
  struct Candidate {
    /// Empty for a list on its own.
    std::string_view name;
    std::size_t line;
    Value value;
  };

  static bool names(ScriptTokens tokens, std::string_view name) {
    return std::ranges::any_of(
        tokens, [&](const ScriptToken& token) { return token.is_name() && token.text == name; });
  }

  /// The first argument of ITAP's functions is the problem, and so is an earlier list on a line of its own.
  void note_question(ScriptTokens tokens) {
    const auto call = std::ranges::find_if(tokens, [](const ScriptToken& token) {
      return token.is_named(" proverep proverate proverate_groebner provess proveregion ");
    });
    const std::optional<Value> named = tokens.size() == 1 ? session_.value_of(tokens[0].text) : std::nullopt;
    ScriptTokens argument =
        named && named->as<Collection*>() != nullptr && tokens[0].text != "clrp" ? tokens : ScriptTokens();
    if (tokens.end() - call > 2) {
      int depth = 0;
      argument = {call + 2, std::find_if(call + 2, tokens.end(), [&](const ScriptToken& token) {
                    depth += (token.opens() ? 1 : 0) - (token.closes() ? 1 : 0);
                    return depth < 0 || (depth == 0 && token.is(","));
                  })};
    }
    // A name that was given its value elsewhere says nothing.
    const bool is_foreign = argument.size() == 1 && !session_.bindings().names.contains(argument[0].text);
    if (!argument.empty() && !is_foreign && (tokens.size() > 1 || !asked_)) asked_ = argument;
  }

  void note_failure(ScriptTokens tokens, const Outcome& outcome, bool is_output) {
    last_error_ = outcome.error;
    if (!is_output) unknown_ = outcome.targets.size() == 1 ? outcome.targets[0] : "";
    const bool makes_list =
        tokens[0].is("[") || (tokens.size() > 2 && tokens[1].assigns() && tokens[2].is("["));
    bool uses_list = outcome.may_set_anything && !candidates_.empty();
    for (std::size_t at = 0; at < tokens.size() && !outcome.targets.empty(); ++at) {
      const auto is_named = [&](const Candidate& candidate) {
        return tokens[at].is_name() && candidate.name == tokens[at].text;
      };
      uses_list = uses_list ||
                  ((std::ranges::any_of(candidates_, is_named) || session_.is_earlier_result(tokens[at])) &&
                   !is_only_asked(tokens, at, Dialect::kGap));
    }
    if ((makes_list || uses_list) && doubt_.empty()) doubt_ = outcome.error;
  }

  /// Where the problem came from a function, as ITAP's examples do, GAP printed it.
  void take_printed_value(ScriptTokens tokens) {
    const std::optional<std::string_view> name = std::exchange(unknown_, std::nullopt);
    if (!name || !candidates_.empty()) return;
    const Value value = evaluate_expression(tokens, session_.workspace(), session_.bindings());
    if (!name->empty()) session_.bindings().names[std::string(*name)] = {value};
    candidates_.push_back({*name, tokens[0].line, value});
    asked_.reset();
    doubt_.clear();
  }

  Session& session_;
  std::vector<Candidate> candidates_;
  /// If the last statement was not understood: the name that it assigned to, or an empty one.
  std::optional<std::string_view> unknown_ = "";
  std::optional<ScriptTokens> asked_;
  std::string doubt_;
  std::string last_error_;
};

bool is_matrix_over_field(const Collection& list) {
  const Collection* row = list.items.empty() ? nullptr : Workspace::collection(list.items[0]);
  return row != nullptr && std::ranges::any_of(row->items, [](const Value& entry) {
           return entry.as<FieldElement>() != nullptr;
         });
}

Statement matroid_of_columns(Session& session, const Value& rows) {
  Workspace& workspace = session.workspace();
  const Collection& matrix = *matrix_of(workspace, rows);
  const std::vector<std::string> names = emitted_names(session);
  // A generator matrix has several columns for a variable of higher dimension.
  if (!names.empty() && names.size() != matrix.columns) return emitted_code(session);
  const PlainMatrix plain = plain_matrix(workspace, matrix);
  return MatroidBuilder(names, workspace.place(), workspace.check()).from_matrix(plain.field, plain.rows);
}

}  // namespace

bool looks_like_gap(std::string_view text, const LimitCheck& check) {
  if (!has(text, "[") && !has(text, "gap>")) return false;
  bool has_prompt = false;
  for_each_line(text, [&](std::string_view line, std::size_t /*number*/) {
    has_prompt = has_prompt || dialect_of_prompt(line) == Dialect::kGap;
  });
  if (has_prompt) return true;
  const Script script = script_of(text, "", Dialect::kGap, check);
  if (script.statements.empty()) return false;
  const ScriptTokens first = script.statements[0].tokens;
  const auto is_plain = [](const ScriptToken& token) {
    return token.kind == ScriptToken::Kind::kNumber || token.is_among(" , . ] ");
  };
  if (first.size() > 1 && first[0].is("["))
    return first[1].is("[") ||
           std::ranges::any_of(first, [](const ScriptToken& token) { return token.is(".."); }) ||
           !script.joined_numbers.empty();
  const auto assigns = [](const ScriptStatement& statement) {
    return statement.tokens.size() > 2 && statement.tokens[1].is(":=");
  };
  const bool is_plain_list = script.statements.size() == 1 && first.size() > 3 && first[2].is("[") &&
                             std::ranges::all_of(first.subspan(3), is_plain) && script.joined_numbers.empty();
  return std::ranges::any_of(script.statements, assigns) && !is_plain_list;
}

Statement read_gap(std::string_view text, std::string_view file, const ReadOptions& options) {
  const Script script = script_of(text, file, Dialect::kGap, options.check);
  Session session(script, options);
  Workspace& workspace = session.workspace();
  ListFollower follower(session);
  for (const ScriptStatement& statement : script.statements) follower.follow(statement);
  const std::optional<Value> problem = follower.problem();
  if (!problem && session.bindings().names.contains("clrp")) return emitted_code(session);
  if (!problem && !follower.last_error().empty()) throw InputError(follower.last_error());
  if (!problem) throw Place{file}.error("expected a GAP list, which starts with '['");

  if (options.access_structure)
    return itap_access_structure(workspace, workspace.sequence(*problem), options.size);
  const Collection& list = workspace.ordered_sequence(*problem);
  if (list.items.size() == 3 && !list.items[0].is_scalar() && list.items[1].is_scalar())
    return itap_network(workspace, list);
  if (is_matrix_over_field(list)) return matroid_of_columns(session, *problem);
  std::vector<std::int64_t> ranks;
  for (const Value& item : list.items) {
    if (!item.is_scalar()) {
      throw list.place.error(
          "this list is neither a network [constraints, sources, variables], a rank vector nor a matrix over "
          "a "
          "field; for a list of authorized sets, add --format access");
    }
    ranks.push_back(workspace.whole(item, INT32_MIN, INT32_MAX));
  }
  return rank_vector_statement(ranks, options.order, workspace.place(), options.warn);
}

}  // namespace clrp::io
