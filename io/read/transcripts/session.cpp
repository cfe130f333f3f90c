#include "io/read/transcripts/session.h"

#include <algorithm>

#include "io/read/transcripts/call.h"
#include "io/read/transcripts/effects.h"
#include "io/read/transcripts/lists.h"
#include "io/read/transcripts/operators.h"
#include "io/read/transcripts/scalars.h"

namespace clrp::io {
namespace {

constexpr int kDeepestCallChain = 4;

/// The first token outside all brackets that is wanted, or the end.
template <class Wanted>
std::size_t find_outside_brackets(ScriptTokens tokens, const Wanted& is_wanted) {
  int depth = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (depth == 0 && is_wanted(tokens[i])) return i;
    depth += (tokens[i].opens() ? 1 : 0) - (tokens[i].closes() ? 1 : 0);
  }
  return tokens.size();
}

/// Where the bracket that ends the tokens was opened.
std::size_t last_bracket(ScriptTokens tokens) {
  int depth = 0;
  for (std::size_t i = tokens.size(); i > 0; --i) {
    depth += (tokens[i - 1].closes() ? 1 : 0) - (tokens[i - 1].opens() ? 1 : 0);
    if (depth == 0) return i - 1;
  }
  return 0;
}

/// Loading a system's own library changes no name of the user's.
bool loads_library(ScriptTokens tokens) {
  const bool renames =
      std::ranges::any_of(tokens, [](const ScriptToken& token) { return token.is_named(" as "); });
  if (tokens.size() < 2 || (renames && tokens[0].text != "import") ||
      std::ranges::any_of(tokens, &ScriptToken::assigns))
    return false;
  return tokens[0].is_named(" using import needsPackage loadPackage LoadPackage ") ||
         (tokens[0].is_named(" from ") && tokens[1].is_named(" sage copy itertools "));
}

/// An assignment, an edit, or a call that makes a matroid. Macaulay2 prints "o1 = ...".
bool looks_like_input(ScriptTokens tokens) {
  if (tokens.size() < 3 || !tokens[0].is_name() ||
      (tokens[0].text.starts_with('o') && to_integer(tokens[0].text.substr(1))))
    return false;
  const bool is_call = tokens[1].is("(") && !tokens[1].follows_space;
  return tokens[1].assigns() || tokens[0].is_named(" del for ") ||
         (tokens[1].is(".") && !tokens[2].follows_space) ||
         (tokens[1].is_among(" [ , ") && std::ranges::any_of(tokens, &ScriptToken::assigns)) ||
         (is_call && (has(tokens[0].text, "atroid") || tokens[0].text.ends_with('!') ||
                      tokens[0].is_named(" Add Append Remove ")));
}

}  // namespace

Session::Session(const Script& script, const ReadOptions& options)
    : workspace_(script, options.check, options.warn) {
  if (script.unclosed_line != 0)
    throw Place{script.file, script.unclosed_line}.error("a comment or a string starts here, and never ends");
}

std::optional<Value> Session::value_of(std::string_view name) const {
  const auto found = bindings_.names.find(name);
  return found == bindings_.names.end() ? std::nullopt : found->second.value;
}

bool Session::is_earlier_result(const ScriptToken& token) const {
  return names_earlier_result(token, workspace_.script()) && !bindings_.names.contains(token.text);
}

Outcome Session::follow(const ScriptStatement& statement) {
  const ScriptTokens tokens = statement.tokens;
  workspace_.move_to(tokens[0].line);
  Outcome outcome;
  if (statement.kind == ScriptStatement::Kind::kOutput) {
    if (!looks_like_input(tokens)) return outcome;
    outcome.error = workspace_.place().message(
        "this line has no prompt, so it could be output, or a statement: give it a prompt, or remove it");
  } else if (statement.kind == ScriptStatement::Kind::kBlock) {
    outcome.error = workspace_.unread("a loop, a condition or a definition").what();
  } else if (loads_library(tokens)) {
    return outcome;
  } else if (tokens[0].is_named(" from ")) {
    outcome.error = workspace_.unread("an import").what();
  } else {
    try {
      const auto earlier =
          std::ranges::find_if(tokens, [&](const ScriptToken& token) { return is_earlier_result(token); });
      if (earlier != tokens.end()) throw workspace_.unread(io::quoted(earlier->text) + ", an earlier result");
      return execute(tokens);
    } catch (const InputError& error) {
      outcome.error = error.what();
    }
  }
  distrust(tokens, outcome);
  return outcome;
}

Outcome Session::execute(ScriptTokens tokens) {
  const auto evaluated = [&](ScriptTokens part) { return evaluate_expression(part, workspace_, bindings_); };
  if (tokens.size() > 1 && (tokens[0].is_named(" const local global ") ||
                            (tokens[0].is_named(" time elapsedTime ") && tokens[1].is_name())))
    tokens = tokens.subspan(1);
  if (tokens.size() > 2 && tokens[0].is_among(" % @ ") && tokens[1].is_named(" time "))
    tokens = tokens.subspan(2);
  if (tokens.size() == 4 && tokens[0].is_named(" var ") && tokens[2].kind == ScriptToken::Kind::kString) {
    for (const std::string_view name : words_of(tokens[2].text))
      bindings_.names[std::string(name)] = {symbol_value(name)};
    return {};
  }
  if (const std::size_t open = last_bracket(tokens);
      tokens[0].is_named(" del ") && tokens.back().is("]") && tokens[open].is("[") && open > 1) {
    std::ignore = evaluate({workspace_,
                            "del",
                            {evaluated(tokens.subspan(1, open - 1)),
                             evaluated(tokens.subspan(open + 1, tokens.size() - open - 2))}});
    return {std::nullopt, "", {tokens[1].text}};
  }
  const std::size_t at =
      find_outside_brackets(tokens, [](const ScriptToken& token) { return token.assigns(); });
  if (at == tokens.size()) return {evaluated(tokens)};
  if (at == 0 || tokens[at].is_among(" .= <- ")) throw workspace_.unread(io::quoted(tokens[at].text));

  const ScriptTokens target = tokens.first(at);
  Value value = evaluated(tokens.subspan(at + 1));
  workspace_.move_to(tokens[0].line);
  if (!tokens[at].is_among(" = := ")) {
    const Value old = evaluated(target);
    Collection* edited = workspace_.is(Dialect::kSage) ? Workspace::collection(old) : nullptr;
    const bool extends = edited != nullptr && edited->kind == Collection::Kind::kList && tokens[at].is("+=");
    value = extends
                ? joined(workspace_, *edited, workspace_.sequence(value))
                : operation(workspace_, tokens[at].text.substr(0, tokens[at].text.size() - 1), old, value);
    // Python changes a list or a set in place, which its other names see.
    if (edited != nullptr &&
        (edited->kind == Collection::Kind::kList || edited->kind == Collection::Kind::kSet)) {
      *edited = workspace_.sequence(value);
      value = old;
    }
  }
  assign(target, value);
  return {std::move(value), "", possible_targets(tokens.first(at + 1), workspace_.script().dialect)};
}

/// Sage's F.<a> = GF(4).
void Session::assign_generator(ScriptTokens target, const Value& value) {
  Ring* const* ring = value.as<Ring*>();
  if (ring == nullptr || target.size() != 5 || !target[3].is_name() || !target[4].is(">"))
    throw workspace_.unread("these generators");
  Ring* named = workspace_.make(**ring);
  named->generator_name = target[3].text;
  bindings_.names[std::string(target[0].text)] = {named};
  bindings_.names[named->generator_name] = {generator_of(workspace_, named)};
}

void Session::assign(ScriptTokens target, Value value) {
  if (target.size() == 1 && target[0].is_name()) {
    bindings_.names[std::string(target[0].text)] = {std::move(value)};
    return;
  }
  if (target.size() > 2 && target[1].is(".") && target[2].is("<")) return assign_generator(target, value);
  if (target.size() > 2 && target[0].is("(") && target.back().is(")") && last_bracket(target) == 0)
    target = target.subspan(1, target.size() - 2);
  const auto evaluated = [&](ScriptTokens part) { return evaluate_expression(part, workspace_, bindings_); };
  const std::size_t size = target.size();
  if (find_outside_brackets(target, [](const ScriptToken& token) { return token.is(","); }) < size) {
    const std::vector<Value> items = workspace_.ordered_sequence(value).items;
    if (items.size() != (size + 1) / 2) throw workspace_.error("the names and their values differ in number");
    for (std::size_t i = 0; i < size; i += 2) assign(target.subspan(i, 1), items[i / 2]);
  } else if (const std::size_t open = last_bracket(target);
             target.back().is("]") && target[open].is("[") && open > 0) {
    set_indexed(workspace_, evaluated(target.first(open)),
                evaluate_items(target.subspan(open + 1, size - open - 2), workspace_, bindings_),
                std::move(value));
  } else if (size > 2 && workspace_.is(Dialect::kMacaulay2) && target[size - 2].is("#")) {
    set_item(workspace_, evaluated(target.first(size - 2)), evaluated(target.last(1)), std::move(value));
  } else if (size > 2 && workspace_.is(Dialect::kGap) && target[size - 2].is(".")) {
    set_item(workspace_, evaluated(target.first(size - 2)), std::string(target.back().text),
             std::move(value));
  } else {
    throw workspace_.unread("this assignment");
  }
}

void Session::distrust(ScriptTokens tokens, Outcome& outcome, int depth) {
  const Dialect dialect = workspace_.script().dialect;
  workspace_.check()(tokens.size());
  std::vector<std::string_view> targets = possible_targets(tokens, dialect);
  // Macaulay2's QQ[a,b] and GF(..., Variable => a) give their variables new values.
  for (std::size_t i = 1; i < tokens.size() && dialect == Dialect::kMacaulay2; ++i) {
    const std::optional<Value> old = tokens[i].is_name() ? value_of(tokens[i].text) : std::nullopt;
    if (old && old->as<FieldElement>() != nullptr && tokens[i - 1].is_among(" [ , .. => "))
      targets.push_back(tokens[i].text);
  }
  bool edits = may_edit_arguments(tokens, dialect);
  std::vector<Collection*> named;
  std::map<const ScriptToken*, ScriptTokens> called;
  for (const ScriptToken& token : tokens) {
    const auto found = token.is_name() ? bindings_.names.find(token.text) : bindings_.names.end();
    if (found == bindings_.names.end()) continue;
    const Binding& binding = found->second;
    if (binding.value && binding.value->as<Collection*>() != nullptr)
      named.push_back(std::get<Collection*>(*binding.value));
    workspace_.check()(binding.aliases.size());
    named.insert(named.end(), binding.aliases.begin(), binding.aliases.end());
    if (!binding.definition.empty() && binding.definition.data() != tokens.data())
      called.emplace(binding.definition.data(), binding.definition);
  }
  // It could be any list.
  if (std::ranges::any_of(tokens, [&](const ScriptToken& token) { return is_earlier_result(token); })) {
    workspace_.check()(bindings_.names.size());
    for (const auto& [name, binding] : bindings_.names) {
      if (binding.value && binding.value->as<Collection*>() != nullptr)
        named.push_back(std::get<Collection*>(*binding.value));
    }
  }
  std::ranges::sort(named);
  named.erase(std::ranges::unique(named).begin(), named.end());

  // A function of the user's may do whatever its definition may.
  outcome.may_set_anything =
      outcome.may_set_anything || may_set_anything(tokens) || (!called.empty() && depth == kDeepestCallChain);
  for (const auto& [start, definition] : called) {
    edits = edits || may_edit_arguments(definition, dialect);
    if (depth < kDeepestCallChain) distrust(definition, outcome, depth + 1);
  }
  const auto is_indexed = [](const ScriptToken& a, const ScriptToken& b) {
    return a.is_name() && b.is_among(" # _ ");
  };
  edits = edits || (dialect == Dialect::kMacaulay2 && !targets.empty() && tokens.size() > 1 &&
                    is_indexed(tokens[0], tokens[1]));
  for (Collection* collection : edits ? named : std::vector<Collection*>())
    Workspace::doubt(collection, outcome.error);

  if (outcome.may_set_anything) {
    workspace_.check()(bindings_.names.size());
    for (auto& [name, binding] : bindings_.names) binding = {std::nullopt, outcome.error};
    bindings_.doubt = outcome.error;
  }
  const ScriptTokens definition = defines_function(tokens) ? tokens
                                  : called.empty()         ? ScriptTokens()
                                                           : called.begin()->second;
  for (const std::string_view target : targets) {
    workspace_.check()(named.size());
    bindings_.names[std::string(target)] = {std::nullopt, outcome.error, named, definition};
    outcome.targets.push_back(target);
  }
}

}  // namespace clrp::io
