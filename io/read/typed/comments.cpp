#include "io/read/typed/comments.h"

#include <algorithm>
#include <map>

#include "io/read/lists/tokens.h"

namespace clrp::io {
namespace {

/// "H(A) = 1% remark" has a comment, but "50% H(B)" and "3//2" are arithmetic, which the grammar refuses.
bool is_remark_after_value(std::string_view line, std::size_t at) {
  // Only so far to each side, since a long line may have many markers.
  constexpr std::size_t kReach = 1024;
  const std::string_view before = line.substr(at - std::min(at, kReach), std::min(at, kReach));
  std::string_view remark = line.substr(at, kReach);
  remark.remove_prefix(std::min(remark.find_first_not_of("%/* "), remark.size()));
  return is_digit(line[at - 1]) && remark.size() > 1 && is_letter(remark[0]) && has_any(before, "=<>") &&
         !has(before, "->") && !has(remark, "H(") && !has(remark, "I(");
}

/// The next place at which a comment could start, or the end of the line.
std::size_t next_marker(std::string_view line, std::size_t at) {
  for (; (at = line.find_first_of("#%/\"", at)) != std::string_view::npos; ++at) {
    if (line[at] == '"') {
      at += std::max<std::size_t>(quoted_length(line, at), 1) - 1;
    } else if (line[at] == '#') {
      return at;
    } else if (line[at] == '%' || has_any(line.substr(at + 1, 1), "/*")) {
      const bool divides = at > 0 && line[at - 1] == ')' && at + 2 < line.size() &&
                           is_digit(line[at + (line[at] == '%' ? 1 : 2)]);
      if (at == 0 || (has_any(line.substr(at - 1, 1), " \t,();") && !divides) ||
          is_remark_after_value(line, at))
        return at;
    }
  }
  return line.size();
}

/// A word such as %1 is a name, and no comment, if it is both declared and used.
class MarkedNames {
 public:
  explicit MarkedNames(std::string_view text) {
    for_each_line(text, [&](std::string_view line, std::size_t /*number*/) {
      line = trimmed(line);
      const bool declares = line.find(':') < line.find('(');
      const bool has_arrow = has(line, "->");
      const std::size_t colon = line.find(':');
      for (std::size_t at = 0; (at = next_marker(line, at)) < line.size() && line[at] != '#'; ++at) {
        Uses& uses = uses_[std::string(word_at(line, at))];
        uses.is_declared = uses.is_declared || (declares && colon < at);
        uses.count += at > 0 || has_arrow ? 1 : 0;
      }
    });
  }

  [[nodiscard]] bool has_one_at(std::string_view line, std::size_t at) const {
    const auto found = uses_.find(word_at(line, at));
    return found != uses_.end() && found->second.is_declared && found->second.count > 1 &&
           found->first.find_first_not_of("%/*") != std::string::npos;
  }

 private:
  struct Uses {
    bool is_declared = false;
    int count = 0;
  };

  static std::string_view word_at(std::string_view line, std::size_t at) {
    const std::string_view rest = line.substr(at, 256);
    return rest.substr(0, rest.find_first_of(" \t,()|;:=<>"));
  }

  std::map<std::string, Uses, std::less<>> uses_;
};

}  // namespace

Uncommented without_comments(std::string text) {
  Uncommented result{std::move(text)};
  if (!has(result.text, "#") && !has(result.text, "%") && !has(result.text, "/")) return result;
  const MarkedNames names(result.text);
  for_each_line(result.text, [&](std::string_view line, std::size_t number) {
    char* const characters = result.text.data() + (line.data() - result.text.data());
    for (std::size_t at = 0; at < line.size();) {
      std::size_t end = line.size();
      if (result.open_comment != 0) {
        if (const std::size_t close = line.find("*/", at); close != std::string_view::npos) {
          end = close + 2;
          result.open_comment = 0;
        }
      } else if (at = next_marker(line, at); at < line.size() && names.has_one_at(line, at)) {
        ++at;
        continue;
      } else if (line.substr(at).starts_with("/*")) {
        end = at + 2;
        result.open_comment = number;
      }
      std::fill(characters + at, characters + end, ' ');
      at = end;
    }
  });
  return result;
}

}  // namespace clrp::io
