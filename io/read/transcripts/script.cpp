#include "io/read/transcripts/script.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace clrp::io {
namespace {

constexpr std::size_t kMostScriptTokens = std::size_t{1} << 23;

struct Prompt {
  Dialect dialect;
  std::size_t length;
};

std::optional<Prompt> prompt_of(std::string_view line) {
  for (const auto& [text, dialect] : {std::pair<std::string_view, Dialect>("sage:", Dialect::kSage),
                                      {">>>", Dialect::kSage},
                                      {"julia>", Dialect::kJulia},
                                      {"gap>", Dialect::kGap}}) {
    if (line.starts_with(text) && !line.starts_with(">>graph6")) return Prompt{dialect, text.size()};
  }
  const std::size_t colon = line.substr(0, 16).find(':');
  if (colon == std::string_view::npos || line.substr(colon).starts_with(":=")) return std::nullopt;
  const std::string_view head = trimmed(line.substr(0, colon));
  if (head.starts_with('i') && to_integer(head.substr(1))) return Prompt{Dialect::kMacaulay2, colon + 1};
  if (head.starts_with("In [") && head.ends_with(']')) return Prompt{Dialect::kSage, colon + 1};
  return std::nullopt;
}

class ScriptLexer {
  using Kind = ScriptToken::Kind;

 public:
  ScriptLexer(Script& script, const LimitCheck& check) : script_(script), check_(check) {}

  void read_line(std::string_view line, std::uint32_t number) {
    check_(line.size());
    line_ = number;
    const std::size_t indent = std::min(line.find_first_not_of(" \t"), line.size());
    rest_ = line.substr(indent);
    const std::optional<Prompt> prompt = prompt_of(rest_);
    if (prompt) {
      script_.is_plain_python = script_.is_plain_python || rest_.starts_with(">>>");
      rest_.remove_prefix(prompt->length);
      end_statement();
      closer_ = "";
      inner_comments_ = 0;
    }
    const bool goes_on = !prompt && take_second_prompt();
    skip_blank();
    if (rest_.empty()) return;
    if (!goes_on_in_this_line(goes_on, indent)) {
      end_statement();
      is_output_ = script_.has_prompts && !prompt && !goes_on;
      indent_ = indent;
    }
    for (starts_line_ = true; !rest_.empty(); skip_blank()) read_token();
    // What a system prints need not close its brackets or its quotes. Only GAP's lists are of use.
    if (is_output_ && !is(Dialect::kGap)) end_statement();
    if (is_output_) closer_ = "";
  }

  void finish() {
    end_statement();
    script_.unclosed_line = closer_.empty() ? 0 : opened_at_;
  }

 private:
  [[nodiscard]] bool is(Dialect dialect) const { return script_.dialect == dialect; }

  bool take_second_prompt() {
    if (is(Dialect::kGap)) return take(rest_, ">");
    return is(Dialect::kSage) &&
           (take(rest_, "....:") || take(rest_, "...:") || (script_.has_prompts && take(rest_, "... ")));
  }

  bool goes_on_in_this_line(bool has_second_prompt, std::size_t indent) {
    if (statement_.tokens.empty()) return false;
    const ScriptToken& last = statement_.tokens.back();
    if (last.is("\\") && (is(Dialect::kSage) || is(Dialect::kGap))) {
      statement_.tokens.pop_back();
      if (is(Dialect::kGap)) join_broken_number();
      return true;
    }
    if (depth_ > 0 || open_blocks_ > 0 || last.kind == Kind::kLongString) return true;
    if (is(Dialect::kSage))
      return statement_.kind == ScriptStatement::Kind::kBlock && (has_second_prompt || indent > indent_);
    if (is_output_) return false;
    const bool awaits_operand = last.kind == Kind::kSign && !last.closes() && !last.is_among(" ' ... ");
    return awaits_operand || (is(Dialect::kGap) && has_any(rest_.substr(0, 1), "*+-/^{;"));
  }

  void join_broken_number() {
    const std::size_t digits = std::min(rest_.find_first_not_of("0123456789"), rest_.size());
    if (digits == 0 || statement_.tokens.empty() || statement_.tokens.back().kind != Kind::kNumber ||
        !was_tight_)
      return;
    std::string_view& text = statement_.tokens.back().text;
    text = script_.joined_numbers.emplace_back(
        std::string(text.substr(0, 4096)).append(rest_.substr(0, digits)));
    rest_.remove_prefix(digits);
    skip_blank();
  }

  void end_statement() {
    if (is_output_) statement_.kind = ScriptStatement::Kind::kOutput;
    if (!statement_.tokens.empty()) script_.statements.push_back(std::move(statement_));
    statement_ = {};
    depth_ = 0;
    open_blocks_ = 0;
  }

  /// Spaces, comments, and the rest of a string from an earlier line.
  void skip_blank() {
    for (const std::size_t before = rest_.size();;) {
      if (!closer_.empty()) {
        const std::size_t end = find_closer();
        rest_.remove_prefix(end == std::string_view::npos ? rest_.size() : end + closer_.size());
        if (end == std::string_view::npos) return;
        if (closer_ != "=#" && closer_ != "*-") add(Kind::kString, 0);
        closer_ = "";
      }
      while (rest_.starts_with(' ') || rest_.starts_with('\t')) rest_.remove_prefix(1);
      follows_space_ = rest_.size() != before;
      const bool is_macaulay2 = is(Dialect::kMacaulay2);
      if (rest_.starts_with(is_macaulay2 ? "-*" : "#=") && (is_macaulay2 || is(Dialect::kJulia))) {
        open(is_macaulay2 ? "*-" : "=#", 2);
        continue;
      }
      if (starts_comment()) rest_ = "";
      return;
    }
  }

  /// Julia's comments nest.
  std::size_t find_closer() {
    for (std::size_t at = 0; at < rest_.size(); ++at) {
      const bool closes = rest_.substr(at).starts_with(closer_);
      if (closes && inner_comments_ == 0) return at;
      if (!closes && (closer_ != "=#" || !rest_.substr(at).starts_with("#="))) continue;
      inner_comments_ += closes ? -1 : 1;
      ++at;
    }
    return std::string_view::npos;
  }

  /// In Macaulay2, # takes an item or a length. At the start of a statement, or before a word that has no
  /// value, it can only be the comment of another language.
  [[nodiscard]] bool starts_comment() const {
    if (!is(Dialect::kMacaulay2)) return rest_.starts_with('#');
    if (!rest_.starts_with('#') || statement_.tokens.empty())
      return rest_.starts_with('#') || rest_.starts_with("--");
    const std::string_view remark = trimmed(rest_.substr(1));
    const std::string_view word(
        remark.begin(), std::ranges::find_if_not(remark, [&](char c) { return is_name_character(c); }));
    return follows_space_ && rest_.starts_with("# ") && statement_.tokens.back().closes() && !word.empty() &&
           !is_digit(word[0]) && !assigned_.contains(word);
  }

  void open(std::string_view closer, std::size_t length) {
    closer_ = closer;
    opened_at_ = line_;
    rest_.remove_prefix(length);
  }

  void add(Kind kind, std::size_t length) {
    if (++count_ > kMostScriptTokens)
      throw Place{script_.file, line_}.error(
          fmt::format("the transcript is too long: the limit is {} tokens", kMostScriptTokens));
    was_tight_ = !follows_space_;
    statement_.tokens.push_back(
        {rest_.substr(0, length), line_, kind, follows_space_ || starts_line_, starts_line_});
    starts_line_ = false;
    rest_.remove_prefix(length);
  }

  [[nodiscard]] bool is_name_character(char c) const {
    if (c == '_') return !is(Dialect::kMacaulay2);
    if (c == '\'') return is(Dialect::kMacaulay2);
    return is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80;
  }

  void read_token() {
    const char first = rest_[0];
    const bool transposes = is(Dialect::kJulia) && !follows_space_ && !starts_line_ &&
                            !statement_.tokens.empty() &&
                            (statement_.tokens.back().is_name() || statement_.tokens.back().closes());
    if (first == '"' || (first == '\'' && !is(Dialect::kMacaulay2) && !transposes) ||
        (is(Dialect::kMacaulay2) && rest_.starts_with("///"))) {
      read_string();
    } else if (is_digit(first)) {
      add(Kind::kNumber, std::ranges::find_if_not(rest_, is_digit) - rest_.begin());
    } else if (is_name_character(first)) {
      read_name();
    } else {
      read_sign();
    }
  }

  void read_string() {
    const bool is_triple = rest_.size() >= 3 && rest_[1] == rest_[0] && rest_[2] == rest_[0];
    const std::string_view quote = rest_.substr(0, is_triple ? 3 : 1);
    for (std::size_t end = quote.size(); end < rest_.size(); end += rest_[end] == '\\' ? 2 : 1) {
      if (!rest_.substr(end).starts_with(quote)) continue;
      rest_.remove_prefix(quote.size());
      add(Kind::kString, end - quote.size());
      rest_.remove_prefix(quote.size());
      return;
    }
    if (!is_triple && (quote == "'" || is(Dialect::kSage) || is(Dialect::kGap))) return add(Kind::kSign, 1);
    add(Kind::kLongString, 0);
    open(quote, rest_.size());
  }

  void read_name() {
    std::size_t length =
        std::ranges::find_if_not(rest_, [&](char c) { return is_name_character(c); }) - rest_.begin();
    if (is(Dialect::kJulia) && rest_.substr(length).starts_with('!') &&
        !rest_.substr(length).starts_with("!="))
      ++length;
    const bool is_member = !statement_.tokens.empty() && statement_.tokens.back().is_among(" . : ");
    add(Kind::kName, length);
    const ScriptToken& name = statement_.tokens.back();
    bool starts_block = false;
    if (is(Dialect::kSage)) {
      starts_block = statement_.tokens.size() == 1 &&
                     name.is_named(" for while if elif else def class try except finally with async ");
    } else if (is(Dialect::kJulia) && depth_ == 0 && !is_member) {
      starts_block = name.is_named(" for while if function begin let try macro module struct do quote ");
      open_blocks_ += starts_block ? 1 : name.text == "end" ? -1 : 0;
    } else if (is(Dialect::kGap) && !is_output_) {
      starts_block = name.is_named(" for while if function repeat ");
      open_blocks_ += starts_block ? 1 : name.is_named(" od fi end until ") ? -1 : 0;
    }
    if (starts_block) statement_.kind = ScriptStatement::Kind::kBlock;
  }

  void read_sign() {
    std::size_t length = 1;
    for (std::size_t longer = 2; longer <= 3 && rest_[0] != ',' && rest_[0] != '[' && rest_[0] != ']';
         ++longer) {
      const std::string_view sign = rest_.substr(0, longer);
      if (sign.size() == longer &&
          (is_one_of(
               sign,
               " .. ... ..< ** // || && == != <= >= => -> := += -= *= /= //= \\= |= &= ^= **= %= .= ^^ ") ||
           (sign == "<-" && is(Dialect::kMacaulay2))))
        length = longer;
    }
    const bool is_in_block =
        is(Dialect::kSage) ? statement_.kind == ScriptStatement::Kind::kBlock : open_blocks_ > 0;
    if (rest_[0] == ';' && depth_ == 0 && !is_in_block) {
      rest_.remove_prefix(1);
      return end_statement();
    }
    // The names of generators close before the equals sign, as in F.<a>=GF(4).
    const bool closes_generators = is(Dialect::kSage) && rest_.starts_with(">=") && depth_ == 0 &&
                                   statement_.tokens.size() > 3 && statement_.tokens[1].is(".") &&
                                   statement_.tokens[2].is("<");
    add(Kind::kSign, closes_generators ? 1 : length);
    if (const ScriptTokens tokens = statement_.tokens; tokens.back().assigns()) {
      for (std::size_t i = 0; i < std::min<std::size_t>(tokens.size(), 8); ++i)
        assigned_.insert(tokens[i].text);
    }
    // In GAP it compares, and never assigns.
    if (is(Dialect::kGap) && statement_.tokens.back().is("=")) statement_.tokens.back().text = "==";
    depth_ = std::max(
        0, depth_ + (statement_.tokens.back().opens() ? 1 : 0) - (statement_.tokens.back().closes() ? 1 : 0));
  }

  Script& script_;
  const LimitCheck& check_;
  std::string_view rest_;
  std::uint32_t line_ = 0;
  bool starts_line_ = false;
  bool follows_space_ = false;
  /// Of the last token.
  bool was_tight_ = false;
  std::size_t count_ = 0;

  ScriptStatement statement_;
  bool is_output_ = false;
  std::size_t indent_ = 0;
  int depth_ = 0;
  int open_blocks_ = 0;
  /// What ends the comment or string that is open.
  std::string_view closer_;
  std::uint32_t opened_at_ = 0;
  int inner_comments_ = 0;
  /// The words before an assignment.
  std::set<std::string_view> assigned_;
};

}  // namespace

std::optional<Dialect> dialect_of_prompt(std::string_view line) {
  const std::optional<Prompt> prompt =
      prompt_of(line.substr(std::min(line.find_first_not_of(" \t"), line.size())));
  return prompt ? std::optional(prompt->dialect) : std::nullopt;
}

Script script_of(std::string_view text, std::string_view file, Dialect dialect, const LimitCheck& check) {
  Script script{dialect, file};
  for_each_line(text, [&](std::string_view line, std::size_t /*number*/) {
    script.has_prompts = script.has_prompts || dialect_of_prompt(line).has_value();
  });
  ScriptLexer lexer(script, check);
  for_each_line(text, [&](std::string_view line, std::size_t number) {
    lexer.read_line(line, static_cast<std::uint32_t>(number));
  });
  lexer.finish();
  return script;
}

}  // namespace clrp::io
