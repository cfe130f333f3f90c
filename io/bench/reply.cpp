#include "io/bench/reply.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmpxx.h>

#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include "io/text/text.h"

namespace clrp::io {
namespace {

using ReplyJson = nlohmann::ordered_json;

/// A whole number, a fraction or a decimal.
std::optional<mpq_class> exact_number(std::string_view text) {
  const std::size_t mark = std::min(text.find_first_of("/."), text.size());
  const std::string front(text.substr(0, mark));
  const std::string back(text.substr(std::min(mark + 1, text.size())));
  if (front.empty() || (mark < text.size() && back.empty()) || !std::ranges::all_of(front + back, &is_digit))
    return std::nullopt;
  const bool is_fraction = has(text, "/");
  const mpz_class denominator(is_fraction ? back : "1" + std::string(back.size(), '0'), 10);
  if (denominator == 0) return std::nullopt;
  mpq_class value(mpz_class(is_fraction ? front : front + back, 10), denominator);
  value.canonicalize();
  return value;
}

struct Bounds {
  mpq_class low;
  mpq_class high;
};

/// Of "3/2..2", or of one number.
std::optional<Bounds> bounds_in(std::string_view text) {
  const auto number = [](std::string_view word) {
    // This stands for infinity, as it is past any count.
    return trimmed(word) == "inf" ? mpq_class(mpz_class(1) << 4096) : exact_number(trimmed(word));
  };
  const std::size_t dots = text.find("..");
  const std::optional<mpq_class> low = number(text.substr(0, dots));
  const std::optional<mpq_class> high = dots == std::string_view::npos ? low : number(text.substr(dots + 2));
  if (!low || !high) return std::nullopt;
  return Bounds{*low, *high};
}

/// The corners of a curve, or the parts of a tally, each in one spelling.
std::multiset<std::string> items_of(std::string_view typed) {
  std::string text = lower_case(trimmed(typed));
  const bool is_tally = !text.empty() && is_digit(text[0]);
  replace_all(text, is_tally ? ", " : ")", "\n");
  std::ranges::replace(text, '(', ' ');
  std::multiset<std::string> items;
  for (const Line& line : lines_of(text, "")) {
    std::string item;
    for (const std::string_view word : words_of(line.text)) {
      const std::optional<mpq_class> number = exact_number(word);
      item += (number ? number->get_str() : std::string(word)) + " ";
    }
    if (!item.empty() && !(is_tally && item.starts_with("0 "))) items.insert(std::move(item));
  }
  // A batch of one line has a plain answer.
  if (is_tally && items.size() == 1 && items.begin()->starts_with("1 ") && items.begin()->size() > 2)
    return {items.begin()->substr(2)};
  return items;
}

std::string characteristics_in(const ReplyJson& set) {
  const bool is_finite = set.contains("only");
  const std::vector<std::uint64_t> primes = set.at(is_finite ? "only" : "all_but");
  if (primes.empty()) return is_finite ? "none" : "all";
  return fmt::format("{} {}", is_finite ? "only" : "all but", fmt::join(primes, ","));
}

std::string corners_in(const ReplyJson& side) {
  std::vector<std::string> corners;
  for (const ReplyJson& corner : side)
    corners.push_back(fmt::format("({})", fmt::join(corner.get<std::vector<std::string>>(), ",")));
  return fmt::format("{}", fmt::join(corners, " "));
}

void take_bounds(const std::string& lower, const std::string& upper, Reply& reply) {
  reply.is_open = lower != upper;
  reply.answer = reply.is_open ? fmt::format("{}..{}", lower, upper) : lower;
}

void take_inspection(const ReplyJson& object, Reply& reply) {
  if (object.contains("erasures")) {
    if (object.at("unrepairable").is_string()) reply.answer = object.at("unrepairable");
  } else if (const ReplyJson bounds = object.value("distance_bounds", ReplyJson()); bounds.is_array()) {
    take_bounds(bounds.at(0).dump(), bounds.at(1).dump(), reply);
  } else if (object.at("distance").is_number()) {
    reply.answer = object.at("distance").dump();
  }
}

Reply reply_in(const ReplyJson& object) {
  Reply reply;
  const bool is_unknown = object.value("answer", "") == "unknown";
  if (object.contains("quantity")) {
    take_bounds(object.at("lower"), object.at("upper"), reply);
  } else if (object.contains("rates")) {
    reply.is_open = !object.at("tight").get<bool>();
    reply.answer = (reply.is_open ? "outer " : "") + corners_in(object.at("outer"));
  } else if (object.contains("length")) {
    take_inspection(object, reply);
  } else if (object.contains("answer")) {
    reply.answer = object.at("answer");
    reply.is_open = is_unknown;
  } else if (object.contains("count")) {
    reply.answer = object.at("count").dump();
  } else if (object.contains("characteristics")) {
    reply.answer = characteristics_in(object.at("characteristics"));
  } else if (object.contains("inequalities")) {
    object.at("dim_vectors").get_to(reply.dim_vectors);
    object.at("inequalities").get_to(reply.facets);
    reply.facets.resize(reply.facets.size() -
                        std::min(reply.facets.size(), 2 * object.at("equalities").size()));
    reply.answer = object.contains("tight")
                       ? fmt::format("{} facets, {}", reply.facets.size(),
                                     object.at("tight").get<bool>() ? "tight" : "not tight")
                       : fmt::format("{} vectors, {} facets", reply.dim_vectors.size(), reply.facets.size());
  } else if (object.contains("valid")) {
    reply.answer = object.at("valid").get<bool>() ? "valid" : "invalid";
  }
  if (is_unknown || reply.is_open) reply.reason = object.value("reason", "");
  return reply;
}

void add_effort(const ReplyJson& stats, Reply& total) {
  if (stats.contains("seconds"))
    total.seconds = total.seconds.value_or(0) + stats.at("seconds").get<double>();
  total.nodes += stats.value("nodes", 0.0);
  for (const ReplyJson& work : stats.value("work", ReplyJson::object())) total.work += work.get<double>();
}

}  // namespace

bool Reply::says(std::string_view expected) const {
  const std::optional<Bounds> wanted = bounds_in(expected);
  const std::optional<Bounds> own = bounds_in(answer);
  return wanted && own ? wanted->low <= own->low && own->high <= wanted->high
                       : items_of(expected) == items_of(answer);
}

bool Reply::contradicts(std::string_view expected) const {
  const std::optional<Bounds> wanted = bounds_in(expected);
  const std::optional<Bounds> own = bounds_in(answer);
  if (wanted && own) return own->high < wanted->low || wanted->high < own->low;
  return !is_open && !answer.empty() && !says(expected);
}

Reply read_reply(std::string_view output) {
  Reply total;
  Reply last;
  std::map<std::string, std::size_t> tally;
  std::size_t answers = 0;
  // A line that has no end was cut off.
  for_each_line(output.substr(0, output.rfind('\n') + 1), [&](std::string_view line, std::size_t /*number*/) {
    try {
      const ReplyJson object = ReplyJson::parse(line);
      if (object.contains("stats")) add_effort(object.at("stats"), total);
      Reply own = reply_in(object);
      if (!own.reason.empty()) total.reason = own.reason;
      if (own.answer.empty()) return;
      total.is_open = total.is_open || own.is_open;
      ++tally[own.answer];
      ++answers;
      last = std::move(own);
    } catch (const ReplyJson::exception&) {
      throw InputError("its output is not clrp's JSON: " + io::quoted(line));
    }
  });
  if (answers == 1) {
    total.answer = std::move(last.answer);
    total.facets = std::move(last.facets);
    total.dim_vectors = std::move(last.dim_vectors);
    return total;
  }
  for (const auto& [answer, count] : tally)
    total.answer += fmt::format("{}{} {}", total.answer.empty() ? "" : ", ", count, answer);
  return total;
}

}  // namespace clrp::io
