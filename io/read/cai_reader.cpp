#include "io/read/cai_reader.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>

#include "core/statement/requirements.h"
#include "io/read/typed/constraint_reader.h"
#include "io/read/typed/rate_reader.h"

namespace clrp::io {
namespace {

using Words = std::vector<std::string>;
using Image = std::vector<int>;

constexpr std::size_t kMostSymmetryRows = 50'000;
constexpr int kDeepestDescription = 8;

bool is_command_line(const Line& line) {
  return line.text.starts_with("CMD") || line.text.starts_with("OPT");
}

bool is_heading(const Line& line) {
  return line.text.starts_with("PD") &&
         (line.text.size() == 2 || trimmed(line.text.substr(2)).starts_with('{'));
}

class CaiParser {
 public:
  CaiParser(std::span<const Line> lines, const ReadOptions& options) : lines_(lines), options_(options) {
    std::string text;
    std::vector<std::pair<std::size_t, Place>> ends;
    for (const Line& line : lines) {
      if (is_command_line(line)) continue;
      text.append(line.text.substr(is_heading(line) ? 2 : 0)) += '\n';
      ends.emplace_back(text.size(), line.place);
    }
    std::vector<std::set<std::string>> keys(kDeepestDescription + 1);
    const auto inspect = [&](int depth, nlohmann::json::parse_event_t event, nlohmann::json& value) {
      if (depth > kDeepestDescription) throw file().error("the description is nested too deeply");
      // The parser would keep only the last of two equal keys.
      if (event == nlohmann::json::parse_event_t::object_start) keys[depth].clear();
      if (event == nlohmann::json::parse_event_t::key &&
          !keys[depth - 1].insert(value.get<std::string>()).second)
        throw place_of(value.get<std::string>())
            .error(fmt::format("the key {} comes twice: put its lists together",
                               io::quoted(value.get<std::string>())));
      return true;
    };
    try {
      json_ = nlohmann::json::parse(text, inspect);
    } catch (const nlohmann::json::parse_error& error) {
      const auto line = std::ranges::find_if(ends, [&](const auto& end) { return end.first >= error.byte; });
      throw(line == ends.end() ? ends.back() : *line).second.error("what follows PD is not JSON here");
    } catch (const nlohmann::json::exception& error) {
      throw file().error(error.what());
    }
    if (!json_.is_object()) throw file().error("PD must be followed by a JSON object");
  }

  Statement parse() && {
    check_sections();
    for (const std::string& name : words(json_["RV"], "RV")) names_.declare(name, place_of("RV"));
    if (names_.all().empty()) throw file().error("a description needs \"RV\", with at least one name");
    statement_.names = names_.all();
    const Words unknowns = words(json_["AL"], "AL");
    if (!unknowns.empty()) declare_rates(unknowns, place_of("AL"), statement_);
    names_.set_rates(unknowns);
    for (const nlohmann::json& entry : list(json_["D"], "D"))
      statement_.arrows.push_back({set_at(entry, "given", "D"), set_at(entry, "dependent", "D")});
    const VariableSet sources = read_independence();
    for (const std::string& text : words(json_["BC"], "BC")) {
      const Place place = place_of(text);
      std::ranges::move(read_constraints({tokens_of({text, place}), place}, names_),
                        std::back_inserter(statement_.constraints));
    }
    group_ = read_group();
    statement_.constraints = with_images(statement_.constraints);
    read_objective();
    separate_rate_bounds(place_of("AL"), statement_);
    take_as_network(sources.empty() ? VariableSet::of(0) : sources);
    return std::move(statement_);
  }

 private:
  [[nodiscard]] Place file() const { return {lines_.front().place.file}; }

  /// The first line that has this string.
  [[nodiscard]] Place place_of(std::string_view text) const {
    const std::string literal = fmt::format("\"{}\"", text);
    const auto line = std::ranges::find_if(lines_, [&](const Line& own) { return has(own.text, literal); });
    return line == lines_.end() ? file() : line->place;
  }

  void check_sections() const {
    for (const auto& section : json_.items()) {
      const std::string key = fmt::format(" {} ", section.key());
      if (has(" RV AL O D I BC S CMD OPT ", key) && !has(section.key(), " ")) continue;
      const Place place = place_of(section.key());
      if (key != " BP " && key != " SE " && key != " QU ")
        throw place.error(fmt::format("the section {} is not supported", io::quoted(section.key())));
      if (!section.value().empty() && options_.warn)
        options_.warn(place.message(
            fmt::format("the section \"{}\" asks CAI for more output, and is skipped", section.key())));
    }
  }

  std::span<const nlohmann::json> list(const nlohmann::json& value, std::string_view section) const {
    if (!value.is_array() && !value.is_null())
      throw place_of(section).error(fmt::format("expected a list in the section \"{}\"", section));
    options_.check(value.size());
    if (value.is_null()) return {};
    return value.get_ref<const nlohmann::json::array_t&>();
  }

  [[nodiscard]] Words words(const nlohmann::json& value, std::string_view section) const {
    Words found;
    for (const nlohmann::json& item : list(value, section)) {
      if (!item.is_string() || item.get_ref<const std::string&>().empty() ||
          std::ranges::any_of(item.get_ref<const std::string&>(), [](unsigned char c) { return c < ' '; }))
        throw place_of(section).error(
            fmt::format("expected a list of strings in the section \"{}\"", section));
      found.push_back(clean_text(item, file()));
    }
    return found;
  }

  [[nodiscard]] int variable_named(const std::string& name, std::string_view section) const {
    const auto found = std::ranges::find(names_.all(), name);
    if (found == names_.all().end())
      throw place_of(name).error(
          fmt::format(R"({}, in the section "{}", is not in "RV")", io::quoted(name), section));
    return static_cast<int>(found - names_.all().begin());
  }

  [[nodiscard]] VariableSet set_at(const nlohmann::json& entry, const char* key,
                                   std::string_view section) const {
    if (!entry.is_object() || entry.size() != 2 || !entry.contains(key))
      throw place_of(section).error(
          fmt::format(R"(each entry of the section "{}" has two keys, and one is "{}")", section, key));
    VariableSet set;
    for (const std::string& name : words(entry[key], section)) set.insert(variable_named(name, section));
    return set;
  }

  /// Returns a set that is independent with nothing given, if there is one.
  VariableSet read_independence() {
    VariableSet sources;
    for (const nlohmann::json& entry : list(json_["I"], "I")) {
      const VariableSet given = set_at(entry, "given", "I");
      const VariableSet independent = set_at(entry, "independent", "I");
      Constraint equation{{{given | independent, -1}, {given, 1 - independent.size()}}};
      for (const int variable : independent) equation.terms.push_back({given.with(variable), 1});
      equation.simplify();
      statement_.constraints.push_back(std::move(equation));
      if (given.empty() && independent.contains(0)) sources = independent;
    }
    return sources;
  }

  [[nodiscard]] std::set<Image> read_group() {
    const Place place = place_of("S");
    std::set<Image> group;
    if (list(json_["S"], "S").size() > kMostSymmetryRows)
      throw place.error(fmt::format("the limit for \"S\" is {} rows", kMostSymmetryRows));
    for (int row = 1; const nlohmann::json& names : json_["S"]) {
      Image image;
      for (const std::string& name : words(names, "S")) image.push_back(variable_named(name, "S"));
      if (std::ssize(image) != statement_.size() || statement_.all().mapped(image) != statement_.all())
        throw place.error(fmt::format("row {} of \"S\" does not have each variable once", row));
      for (const auto& [from, to] : statement_.arrows) {
        options_.check(statement_.arrows.size());
        if (to.mapped(image).is_within(closure(statement_.arrows, from.mapped(image)))) continue;
        throw place.error(fmt::format(
            "row {} of \"S\" does not keep the dependencies: {{{}}} does not determine {{{}}}", row,
            name_list(names_.all(), from.mapped(image)), name_list(names_.all(), to.mapped(image))));
      }
      group.insert(std::move(image));
      ++row;
    }
    require_group(group, place);
    return group;
  }

  /// It is enough that products with some generators stay in the set.
  void require_group(const std::set<Image>& rows, Place place) const {
    std::vector<Image> generators;
    std::set<Image> generated;
    for (const Image& row : rows) {
      if (generated.contains(row)) continue;
      generators.push_back(row);
      generated.insert(row);
      for (std::vector<Image> pending(generated.begin(), generated.end()); !pending.empty();) {
        const Image first = std::move(pending.back());
        pending.pop_back();
        for (const Image& second : generators) {
          options_.check(first.size());
          Image product = first;
          for (int& variable : product) variable = second[variable];
          if (!rows.contains(product))
            throw place.error("the rows of \"S\" are no group: a product of two is missing");
          if (generated.insert(product).second) pending.push_back(std::move(product));
        }
      }
    }
  }

  [[nodiscard]] std::vector<Constraint> with_images(const std::vector<Constraint>& constraints) const {
    std::set<Constraint> all(constraints.begin(), constraints.end());
    for (Image image : group_) {
      for (int other = statement_.size(); other < kMaxVariables; ++other) image.push_back(other);
      for (Constraint constraint : constraints) {
        options_.check(constraint.terms.size());
        for (Term& term : constraint.terms) term.set = term.set.mapped(image);
        constraint.simplify();
        all.insert(std::move(constraint));
      }
    }
    return {all.begin(), all.end()};
  }

  /// One in the rates alone is read off the curve. Any other becomes a rate of its own.
  void read_objective() {
    const nlohmann::json& text = json_["O"];
    const Place place = place_of("O");
    if (text.is_null() && statement_.rates.names.empty())
      throw file().error(R"(a description needs "AL" or "O")");
    if (text.is_null()) return;
    if (!text.is_string()) throw place.error("the objective \"O\" must be a string");
    Sum scaled = read_sum({tokens_of({text.get_ref<const std::string&>(), place}), place}, names_);
    if (set_objective(scaled, statement_)) return;
    const bool has_constant = scaled.constant() != 0;
    simplify(scaled.terms);
    if (has_constant || scaled.terms.empty())
      throw place.error("the objective must be a sum of rates and entropies, with no constant");
    Rates& rates = statement_.rates;
    if (std::ranges::any_of(scaled.terms, [](const Term& term) { return term.coefficient < 0; }) &&
        options_.warn)
      options_.warn(
          place.message("the objective is taken as a rate, so a negative optimum is reported as 0"));
    Words names = rates.names;
    names.emplace_back("objective");
    declare_rates(names, place, statement_);
    Constraint bound{negated(scaled.terms), 0, Constraint::kUnbounded};
    bound.terms.push_back(
        {VariableSet::of(variable_of_rate(static_cast<int>(names.size()) - 1)), scaled.denominator});
    bound.simplify();
    // CAI minimises over symmetric points, where the objective equals each of its images.
    std::ranges::move(with_images({bound}), std::back_inserter(statement_.constraints));
    rates.objective.assign(names.size(), 0);
    rates.objective.back() = 1;
  }

  /// That shows its codes in the user's terms, and lets a part deliver only some of a source.
  void take_as_network(VariableSet sources) {
    if (sources != VariableSet::first(sources.size()) ||
        closure(statement_.arrows, sources) != statement_.all())
      return;
    statement_.kind = Kind::kNetwork;
    statement_.sources = sources.size();
    Constraint independence = independence_of(sources);
    independence.simplify();
    std::erase(statement_.constraints, independence);
  }

  std::span<const Line> lines_;
  const ReadOptions& options_;
  nlohmann::json json_;
  Names names_;
  std::set<Image> group_;
  Statement statement_;
};

}  // namespace

bool looks_like_cai(std::span<const Line> lines) {
  const auto first = std::ranges::find_if_not(lines, &is_command_line);
  return first != lines.end() && is_heading(*first) &&
         std::ranges::any_of(lines, [](const Line& line) { return has(line.text, "\""); });
}

Statement read_cai(std::span<const Line> lines, const ReadOptions& options) {
  return CaiParser(lines, options).parse();
}

}  // namespace clrp::io
