#include "io/read/transcripts/matroid_transcript.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/transcripts/effects.h"
#include "io/read/transcripts/emitted_code.h"

namespace clrp::io {
namespace {

/// The system that has the constructor whose name stands here, or that --emit wrote this record for.
std::optional<Dialect> dialect_of_constructor(ScriptTokens tokens, std::size_t at) {
  const ScriptToken& name = tokens[at];
  if (!name.is_name() || at + 1 == tokens.size()) return std::nullopt;
  const ScriptToken& next = tokens[at + 1];
  if (at == 2 && tokens[0].text == "clrp" && name.is_named(" dict Dict new "))
    return name.text == "dict" ? Dialect::kSage : name.text == "Dict" ? Dialect::kJulia : Dialect::kMacaulay2;
  if (!has(name.text, "atroid") || name.text.starts_with("is")) return std::nullopt;
  if (name.text == "matroids")
    return next.is(".") && !tokens[0].is_named(" from import ") ? std::optional(Dialect::kSage)
                                                                : std::nullopt;
  const bool is_macaulay2 = name.text == "matroid" || (name.text.ends_with("Matroid") && name.text[0] >= 'a');
  const bool has_bare_argument = next.is("{") || next.kind == ScriptToken::Kind::kString ||
                                 next.is_named(" matrix graph sub ") ||
                                 (next.is_name() && at > 0 && tokens[at - 1].assigns());
  if (is_macaulay2 && (next.is("(") || has_bare_argument) && (at == 0 || !tokens[at - 1].is(".")))
    return Dialect::kMacaulay2;
  if (!next.is("(")) return std::nullopt;
  if (name.text.ends_with("Matroid") && name.text[0] < 'a') return Dialect::kSage;
  return name.text.starts_with("matroid_from_") || name.text.ends_with("_matroid")
             ? std::optional(Dialect::kJulia)
             : std::nullopt;
}

/// Follows which matroid is the last, or why that is not known.
class MatroidFollower {
 public:
  MatroidFollower(const Script& script, const ReadOptions& options)
      : script_(script), session_(script, options) {}

  Statement read() {
    for (std::size_t i = 0; i < script_.statements.size(); ++i) {
      const ScriptTokens tokens = script_.statements[i].tokens;
      if (!script_.has_prompts && tokens[0].is_named(" end exit quit ") && i + 1 < script_.statements.size())
        throw place_of(tokens).error(
            "the system would stop here, so remove this line, or all that follows it");
      follow(script_.statements[i]);
    }
    if (!doubt_.empty()) throw InputError(doubt_);
    if (!matroid_ && session_.bindings().names.contains("clrp")) return emitted_code(session_);
    if (!matroid_) throw Place{script_.file}.error("no line with a prompt calls a constructor of matroids");
    if (!remark_.empty()) {
      session_.workspace().move_to(remark_line_);
      session_.workspace().warn(remark_);
    }
    return *matroid_;
  }

 private:
  [[nodiscard]] Place place_of(ScriptTokens tokens) const { return {script_.file, tokens[0].line}; }

  [[nodiscard]] bool holds_matroid(std::string_view name) const {
    return std::ranges::count(matroid_names_, name) > 0;
  }

  /// What a statement has to do with matroids.
  struct Mentions {
    bool constructor = false;
    bool matroid = false;
    /// For more than a question.
    bool used_matroid = false;
  };

  [[nodiscard]] Mentions mentions_in(ScriptTokens tokens) const {
    Mentions mentions;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      if (!tokens[at].is_name()) continue;
      if ((holds_matroid(tokens[at].text) || session_.is_earlier_result(tokens[at])) &&
          (at == 0 || !tokens[at - 1].is("."))) {
        mentions.matroid = true;
        mentions.used_matroid = mentions.used_matroid || !is_only_asked(tokens, at, script_.dialect);
      } else if (tokens[0].text != "clrp" &&
                 (dialect_of_constructor(tokens, at) ||
                  (at > 0 && tokens[at - 1].is(".") && tokens[at].text == "matroid"))) {
        mentions.constructor =
            mentions.constructor || !is_only_asked(tokens, at, script_.dialect) || !matroid_;
      }
    }
    return mentions;
  }

  void follow(const ScriptStatement& statement) {
    const ScriptTokens tokens = statement.tokens;
    const Outcome outcome = session_.follow(statement);
    if (!outcome.value && outcome.error.empty()) return;
    const Mentions mentions = mentions_in(tokens);
    const SharedMatroid* made = outcome.value ? outcome.value->as<SharedMatroid>() : nullptr;
    if (made != nullptr) return note_matroid(*made, tokens, outcome, mentions);
    note_unknown_value(tokens, outcome, mentions);
    const bool loses_matroid =
        std::ranges::any_of(outcome.targets, [&](std::string_view name) { return name == name_; });
    const bool may_make_one = outcome.targets.empty() ? mentions.constructor && !mentions.matroid
                                                      : mentions.constructor || mentions.used_matroid;
    if (!outcome.error.empty() && (loses_matroid || may_make_one || (outcome.may_set_anything && matroid_))) {
      doubt_ = outcome.error;
    } else if (outcome.error.empty() && mentions.constructor) {
      doubt_ = place_of(tokens).message(
          "this makes matroids, but is not one itself: end with a line such as M = ...");
    } else {
      return;
    }
    if (outcome.targets.size() == 1 && !holds_matroid(outcome.targets[0]))
      matroid_names_.push_back(outcome.targets[0]);
  }

  /// A function that clrp does not know may have made a later matroid. A line that shows its value, or asks
  /// it a question, suggests that.
  void note_unknown_value(ScriptTokens tokens, const Outcome& outcome, const Mentions& mentions) {
    if (!matroid_ || mentions.matroid) return;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      const auto found = tokens[at].is_name() ? unknown_.find(tokens[at].text) : unknown_.end();
      if (found != unknown_.end() && (tokens.size() == 1 || is_only_asked(tokens, at, script_.dialect)))
        doubt_ = found->second;
    }
    // What is worked out from an answer such as M.bases() is no matroid.
    const auto is_unknown = [&](const ScriptToken& token) {
      return token.is_name() && token.text != tokens[0].text &&
             session_.bindings().names.contains(token.text) && !session_.value_of(token.text);
    };
    const bool is_call = tokens.size() > 3 && tokens[2].is_name() &&
                         std::ranges::none_of(tokens.subspan(3), is_unknown) &&
                         (tokens[3].is("(") || !session_.bindings().names.contains(tokens[2].text));
    for (const std::string_view target : outcome.targets) {
      unknown_.erase(target);
      if (outcome.error.empty() || !is_call || !tokens[1].assigns()) continue;
      unknown_.emplace(target, outcome.error);
      remark(tokens, "this line is not evaluated; if it makes the matroid that you mean, write that out");
    }
  }

  void note_matroid(const SharedMatroid& made, ScriptTokens tokens, const Outcome& outcome,
                    const Mentions& mentions) {
    const std::string_view name = outcome.targets.empty() ? "" : outcome.targets[0];
    if (!name.empty() && !holds_matroid(name)) matroid_names_.push_back(name);
    if (name.empty() && !mentions.constructor) {
      // A name on a line of its own settles which is meant.
      if (tokens.size() == 1 && (!doubt_.empty() || !remark_.empty())) return choose(made, tokens[0].text);
      if (tokens.size() > 1)
        remark(tokens,
               "this line leaves the matroid as it is; to ask about the one that it shows, assign that to "
               "the matroid's name");
      return;
    }
    const bool replaces = name_.empty() || name == name_;
    if (!replaces && !mentions.constructor && made != matroid_) {
      doubt_ = place_of(tokens).message(fmt::format(
          "{} and {} are two matroids, and either could be meant: add a last line with just the name of one",
          io::quoted(name_), io::quoted(name)));
      return;
    }
    const bool is_another = !replaces && made != matroid_;
    choose(made, name);
    if (is_another)
      remark(tokens, "the transcript makes several matroids, and this, the last, is the one that is read");
  }

  void choose(const SharedMatroid& matroid, std::string_view name) {
    matroid_ = matroid;
    name_ = name;
    doubt_.clear();
    remark_.clear();
    unknown_.clear();
  }

  void remark(ScriptTokens tokens, std::string_view text) {
    remark_ = text;
    remark_line_ = tokens[0].line;
  }

  const Script& script_;
  Session session_;
  SharedMatroid matroid_;
  std::string_view name_;
  /// All that have held one, or may have.
  std::vector<std::string_view> matroid_names_;
  /// The names that an unknown function has set since, each with the error.
  std::map<std::string_view, std::string> unknown_;
  std::string doubt_;
  std::string remark_;
  std::size_t remark_line_ = 0;
};

}  // namespace

std::optional<Script> matroid_script(std::string_view text, std::string_view file, const LimitCheck& check) {
  // One system's comment is another's code, so the best reading has its own constructors and no others.
  std::optional<Script> best;
  for (const Dialect dialect : {Dialect::kSage, Dialect::kJulia, Dialect::kMacaulay2}) {
    Script script = script_of(text, file, dialect, check);
    bool has_own = false;
    bool has_other = false;
    for (const ScriptStatement& statement : script.statements) {
      for (std::size_t at = 0; at < statement.tokens.size(); ++at) {
        const std::optional<Dialect> owner = dialect_of_constructor(statement.tokens, at);
        if (owner) (owner == dialect ? has_own : has_other) = true;
      }
    }
    if (has_own && !has_other) return script;
    if (has_own && !best) best = std::move(script);
  }
  return best;
}

Statement read_matroid_transcript(const Script& script, const ReadOptions& options) {
  return MatroidFollower(script, options).read();
}

}  // namespace clrp::io
