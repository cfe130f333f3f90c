#include "tools/clrp/timing/trial_list.h"

#include <fmt/format.h>

#include <filesystem>

#include "io/text/input_file.h"
#include "io/text/text.h"
#include "tools/clrp/run/input.h"
#include "tools/clrp/run/paths.h"
#include "tools/clrp/timing/machine.h"

namespace clrp::cli {
namespace {

struct ListWord {
  std::string text;
  std::string_view as_typed;
};

/// As a shell splits them, but a backslash is only itself, as claims in LaTeX have them.
std::vector<ListWord> words_of_line(std::string_view line) {
  std::vector<ListWord> words;
  for (line = io::trimmed(line); !line.empty() && line[0] != '#';) {
    std::string text;
    std::size_t at = 0;
    for (; at < line.size() && line[at] != ' '; ++at) {
      const bool is_quote = line[at] == '\'' || line[at] == '"';
      const std::size_t end = is_quote ? line.find(line[at], at + 1) : at;
      if (end == std::string_view::npos) throw InputError("a quote is never closed");
      if (io::has_any(line.substr(at, 1), "|<>;&`$"))
        throw InputError(fmt::format("no shell runs this line, so '{}' must be inside quotes", line[at]));
      text += is_quote ? line.substr(at + 1, end - at - 1) : line.substr(at, 1);
      at = end;
    }
    if (io::has(text, " --expect"))
      throw InputError("--expect is inside quotes: is an apostrophe taken for one?");
    words.push_back({std::move(text), line.substr(0, at)});
    line = io::trimmed(line.substr(at));
  }
  return words;
}

/// Removes one of the list's own flags, and returns its value.
std::string take_list_flag(std::vector<ListWord>& words, const std::string& flag) {
  const auto is_flag = [&](const ListWord& word) {
    return word.as_typed == flag || word.as_typed.starts_with(flag + "=");
  };
  const auto found = std::ranges::find_if(words, is_flag);
  if (found == words.end()) return "";
  const bool is_apart =
      found->text == flag && found + 1 != words.end() && !found[1].as_typed.starts_with("--");
  std::string value =
      is_apart ? found[1].text : found->text.substr(std::min(flag.size() + 1, found->text.size()));
  if (value.empty()) throw InputError(flag + " needs a value");
  words.erase(found, found + (is_apart ? 2 : 1));
  if (std::ranges::any_of(words, is_flag)) throw InputError(flag + " is given twice");
  return value;
}

/// A slip here would otherwise show only as a wrong answer, perhaps hours later.
void require_possible_expectation(const Trial& trial) {
  const std::string expected = io::lower_case(trial.question.expected);
  const std::string& name = trial.command.typed.name;
  if (expected.empty()) return;
  if (!trial.prints_json() || io::is_one_of(name, " show catalog "))
    throw InputError("this command prints no answer that --expect could check");
  const std::map<std::string, std::string_view> starts{{"solve", "yes no"},
                                                       {"prove", "proved refuted"},
                                                       {"verify", "valid invalid"},
                                                       {"fields", "only all none"},
                                                       {"ratio", "inf"},
                                                       {"tradeoff", "( outer"},
                                                       {"inspect", "yes no"}};
  // A count, a ratio, a region's size and a batch's tally start with a digit.
  const bool is_batch = io::has(expected, " ");
  if (io::is_digit(expected[0]) && (is_batch || io::is_one_of(name, " enumerate ratio inspect "))) return;
  const auto known = starts.find(name);
  for (const std::string_view word : io::words_of(known == starts.end() ? "" : known->second)) {
    if (expected == word || (expected.starts_with(word) && io::is_one_of(name, " fields tradeoff "))) return;
  }
  throw InputError(
      fmt::format("--expect: {} is no answer that `{}` gives", io::quoted(trial.question.expected), name));
}

Trial trial_of(std::vector<ListWord> words, const std::string& list, CommandParser parse) {
  Trial trial;
  trial.question.expected = take_list_flag(words, "--expect");
  trial.question.name = take_list_flag(words, "--name");
  trial.question.known_by = take_list_flag(words, "--known-by");
  if (!words.empty() && words[0].text == "clrp") words.erase(words.begin());
  if (words.empty()) throw InputError("this line has no command");
  if (io::is_one_of(words[0].text, " bench reproduce "))
    throw InputError(fmt::format("`{}` does its own timing", words[0].text));
  std::vector<std::string> texts;
  for (ListWord& word : words) {
    trial.question.command.append(texts.empty() ? "" : " ").append(word.as_typed);
    texts.push_back(std::move(word.text));
  }
  trial.command = parse(texts);
  if (trial.value_of("--checkpoint"))
    throw InputError(
        "a second run would resume from --checkpoint, and time nothing: give it to `bench` itself");
  for (auto& [name, text] : trial.command.typed.flags) {
    if (name.starts_with('-') && name != "--code") continue;
    if (text == "-") throw InputError("a timed command has no standard input");
    text = beside_list(list, text);
  }
  require_possible_expectation(trial);
  for (const std::string& file : files_of(trial)) trial.question.input += hash_of_file(file);
  return trial;
}

}  // namespace

std::vector<std::string> files_of(const Trial& trial) {
  std::vector<std::string> files;
  for (const auto& [name, text] : trial.command.typed.flags) {
    std::error_code ignored;
    if ((!name.starts_with('-') || name == "--code") && std::filesystem::is_regular_file(text, ignored))
      files.push_back(text);
  }
  return files;
}

std::vector<Trial> read_trials(const std::string& path, CommandParser parse) {
  io::InputFile file(path);
  const std::string text = io::clean_text(file.read_all(), {file.name()});
  std::vector<Trial> trials;
  for (const io::Line& line : io::lines_of(text, file.name())) {
    at_place(line.place, [&] {
      std::vector<ListWord> words = words_of_line(line.text);
      if (words.empty()) return;
      trials.push_back(trial_of(std::move(words), path, parse));
      trials.back().question.line = line.place.line;
    });
  }
  if (trials.empty()) throw io::Place{file.name()}.error("it has no commands");
  return trials;
}

}  // namespace clrp::cli
