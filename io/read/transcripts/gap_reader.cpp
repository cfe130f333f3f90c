#include "io/read/transcripts/gap_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/network_checks.h"

namespace clrp::io {
namespace {

constexpr int kDeepestNesting = 8;
constexpr std::size_t kMostValues = (std::size_t{1} << kMaxDenseVariables) + 16;

/// A number, or a list.
struct Value {
  Place place;
  std::optional<std::int64_t> number;
  std::vector<Value> items;
};

std::string_view without_prompt(std::string_view line) {
  for (const std::string_view prompt : {"gap>", ">"}) {
    if (line.starts_with(prompt)) return trimmed(line.substr(prompt.size()));
  }
  return line;
}

bool assigns_a_list(std::string_view line) {
  const std::size_t assignment = line.find(":=");
  return assignment != std::string_view::npos && trimmed(line.substr(assignment + 2)).starts_with('[');
}

class GapParser {
 public:
  explicit GapParser(std::span<const Line> lines) : lines_(lines), place_(lines.front().place) {}

  /// What precedes the first list is an assignment, or a call whose value GAP then printed.
  Value parse() {
    while (skip_space() && !rest_.starts_with('[')) {
      const std::size_t assignment = rest_.find(":=");
      rest_ = assignment == std::string_view::npos ? "" : rest_.substr(assignment + 2);
    }
    if (rest_.empty()) throw place_.error("expected a GAP list, which starts with '['");
    Value value = parse_value(1);
    while (take(";")) continue;
    // A pasted session may go on with other commands. A second list would leave it open which one is meant.
    const bool next_command = !skip_space() || (line_.starts_with("gap>") && !assigns_a_list(rest_));
    if (!next_command) throw unexpected("only one list");
    for (const Line& line : lines_) {
      if (assigns_a_list(line.text))
        throw line.place.error("this is a second list: keep only the one that is the problem");
    }
    return value;
  }

 private:
  /// False at the end of the input.
  bool skip_space() {
    for (rest_ = trimmed(rest_); (rest_.empty() || rest_ == "\\") && !lines_.empty();
         lines_ = lines_.subspan(1)) {
      line_ = lines_.front().text;
      rest_ = without_prompt(line_);
      place_ = lines_.front().place;
    }
    return !rest_.empty();
  }

  bool take(std::string_view token) {
    if (!skip_space() || !rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  [[nodiscard]] InputError unexpected(std::string_view wanted) const {
    return place_.error(fmt::format("expected {}, but found {}", wanted,
                                    rest_.empty() ? "the end of the file" : quoted(rest_)));
  }

  void count_value() {
    if (++values_ > kMostValues)
      throw place_.error(fmt::format("the list is too long: the limit is {} values", kMostValues));
  }

  std::int64_t parse_number() {
    skip_space();
    std::string digits;
    // GAP breaks a number at the end of a line with a backslash.
    for (bool more = true; more;) {
      const std::size_t length = std::min(rest_.find_first_not_of("-0123456789"), rest_.size());
      digits += rest_.substr(0, length);
      rest_.remove_prefix(length);
      more = rest_ == "\\" && !lines_.empty() && skip_space();
    }
    const std::optional<std::int64_t> number = to_integer(digits);
    if (digits.empty()) throw unexpected("a number or a list");
    if (!number || std::abs(*number / 2) > INT32_MAX)
      throw place_.error(io::quoted(digits) + " is not a usable number");
    return *number;
  }

  void parse_range(Value& list) {
    const auto is_number = [](const Value& item) { return item.number.has_value(); };
    if (list.items.size() > 2 || !std::ranges::all_of(list.items, is_number))
      throw place_.error("a range is [a..c] or [a,b..c]");
    const std::int64_t first = list.items.front().number.value_or(0);
    const std::int64_t step = list.items.size() == 2 ? list.items.back().number.value_or(0) - first : 1;
    if (step == 0) throw place_.error("a range has step zero");
    const std::int64_t last = parse_number();
    list.items.clear();
    for (std::int64_t value = first; step > 0 ? value <= last : value >= last; value += step) {
      count_value();
      list.items.push_back({place_, value, {}});
    }
  }

  Value parse_value(int depth) {
    count_value();
    if (!take("[")) {
      const std::int64_t number = parse_number();
      return {place_, number, {}};
    }
    if (depth > kDeepestNesting)
      throw place_.error(fmt::format("lists are nested too deeply: the limit is {}", kDeepestNesting));
    Value list{place_, std::nullopt, {}};
    while (!take("]")) {
      list.items.push_back(parse_value(depth + 1));
      if (take("..")) parse_range(list);
      if (!take(",") && !rest_.starts_with(']')) throw unexpected("',' or ']'");
    }
    return list;
  }

  std::span<const Line> lines_;
  std::string_view line_;
  std::string_view rest_;
  Place place_;
  std::size_t values_ = 0;
};

int number_within(const Value& value, int low, int high, std::string_view what) {
  if (!value.number || *value.number < low || *value.number > high) {
    throw value.place.error(fmt::format("{} must be a number from {} to {}, not {}", what, low, high,
                                        value.number ? std::to_string(*value.number) : "a list"));
  }
  return static_cast<int>(*value.number);
}

/// Member 1 is variable `first`.
VariableSet set_of(const Value& list, int largest, std::string_view what, int first = 0) {
  if (list.number)
    throw list.place.error(fmt::format("expected a list, but found the number {}", *list.number));
  VariableSet set;
  for (const Value& item : list.items) set.insert(first + number_within(item, 1, largest, what) - 1);
  return set;
}

Statement network_of(const Value& list) {
  const int size = number_within(list.items[2], 1, kMaxVariables, "the number of variables");
  Statement network = numbered_statement(Kind::kNetwork, size);
  network.sources = number_within(list.items[1], 1, size, "the number of sources");
  for (const Value& pair : list.items[0].items) {
    if (pair.items.size() != 2) throw pair.place.error("a constraint is a pair [inputs, inputs and outputs]");
    const VariableSet inputs = set_of(pair.items[0], size, "a variable");
    const VariableSet both = set_of(pair.items[1], size, "a variable");
    if (!inputs.is_within(both)) throw pair.place.error("a constraint's second list must include its first");
    network.arrows.push_back({inputs, both - inputs});
  }
  require_edges_derived(network, std::vector(size, list.place));
  return network;
}

}  // namespace

bool looks_like_gap(std::span<const Line> lines) {
  const std::string_view first = lines.front().text;
  return first.starts_with('[') || first.starts_with("gap>") || first.find(":=") != std::string_view::npos;
}

Statement read_gap_problem(std::span<const Line> lines, RankOrder order, const Warn& warn) {
  const Value list = GapParser(lines).parse();
  const auto& items = list.items;
  if (items.size() == 3 && !items[0].number && items[1].number) return network_of(list);
  std::vector<std::int64_t> ranks;
  for (const Value& item : items) {
    if (!item.number) {
      throw item.place.error(
          "this list is neither a network [constraints, sources, variables] nor a rank vector; "
          "for a list of authorized sets, add --format access");
    }
    ranks.push_back(*item.number);
  }
  return rank_vector_statement(ranks, order, list.place, warn);
}

Statement read_gap_access_structure(std::span<const Line> lines, std::optional<int> size) {
  const Value list = GapParser(lines).parse();
  if (list.items.empty()) throw list.place.error("the list of authorized sets is empty");
  std::vector<VariableSet> authorized;
  VariableSet parties;
  for (const Value& item : list.items) {
    const VariableSet set =
        set_of(item, std::min(size.value_or(kMaxVariables), kMaxVariables) - 1, "a party", 1);
    if (set.empty()) throw item.place.error("an authorized set is empty");
    authorized.push_back(set);
    parties |= set;
  }
  const int party_count = size ? std::min(*size, kMaxVariables) - 1 : parties.highest();
  Statement sharing = numbered_statement(Kind::kSharing, party_count);
  sharing.names.insert(sharing.names.begin(), "secret");
  sharing.authorized = std::move(authorized);
  return sharing;
}

}  // namespace clrp::io
