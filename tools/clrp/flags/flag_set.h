// A command declares its flags here, and each is turned into a typed value as it is parsed. Nothing in this
// folder includes CLI11, which is slow to compile; command_line.cpp hands the declarations to it.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "clrp/error.h"

namespace clrp::cli {

struct Flag {
  enum class Kind : std::uint8_t { kValue, kToggle, kRequiredValue, kRepeatedValue };

  /// As "-q,--field", or for a positional argument "FILE".
  std::string names;
  std::string type;
  std::string help;
  Kind kind = Kind::kValue;
  /// Throws InputError, naming the flag, for a bad value.
  std::function<void(const std::string& text)> set;

  [[nodiscard]] std::string long_name() const {
    const std::size_t start = names.starts_with("--") ? 0 : names.find(',') + 1;
    return names.substr(start, names.find(',', start) - start);
  }
};

/// Enough for another process to parse the same command.
struct TypedCommand {
  std::string name;
  /// By their long names.
  std::vector<std::pair<std::string, std::string>> flags;
};

struct ParsedCommand {
  TypedCommand typed;
  /// Of every flag that the command takes, by long name.
  std::map<std::string, Flag::Kind, std::less<>> kinds;
};

/// The targets must outlive it.
class FlagSet {
 public:
  /// `parse(flag, text)` gives the value.
  template <class Target, class Parse>
  void value(const char* names, const char* type, Target& target, const Parse& parse, const char* help) {
    Flag& flag = flags_.emplace_back(Flag{names, type, help});
    flag.set = [&target, parse, name = flag.long_name()](const std::string& text) {
      target = parse(name, text);
    };
  }

  template <class Target, class Value = Target>
  void choice(const char* names, Target& target, std::vector<std::pair<std::string_view, Value>> choices,
              const char* help) {
    std::string words;
    for (const auto& [word, meaning] : choices) words.append(words.empty() ? "" : ",").append(word);
    const auto parse = [choices = std::move(choices), words](std::string_view flag, const std::string& text) {
      for (const auto& [word, meaning] : choices) {
        if (word == text) return meaning;
      }
      throw InputError(std::string(flag) + ": " + text + " not in {" + words + "} (see --help)");
    };
    value(names, ("{" + words + "}").c_str(), target, parse, help);
  }

  void toggle(const char* names, bool& target, const char* help) {
    flags_.push_back(
        {names, "", help, Flag::Kind::kToggle, [&target](const std::string& /*text*/) { target = true; }});
  }

  void repeated(const char* names, const char* type, std::vector<std::string>& target, const char* help) {
    flags_.push_back({names, type, help, Flag::Kind::kRepeatedValue,
                      [&target](const std::string& text) { target.push_back(text); }});
  }

  void positional(const char* name, std::string& target, Flag::Kind kind, const char* help) {
    flags_.push_back({name, "", help, kind, [&target](const std::string& text) { target = text; }});
  }

  [[nodiscard]] const std::vector<Flag>& all() const { return flags_; }

 private:
  std::vector<Flag> flags_;
};

}  // namespace clrp::cli
