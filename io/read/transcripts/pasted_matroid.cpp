#include "io/read/transcripts/pasted_matroid.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/algebra/field.h"
#include "core/base/combinations.h"
#include "io/read/matroid_builder.h"
#include "io/read/transcripts/session_parser.h"

namespace clrp::io {
namespace {

using Labels = std::vector<std::string>;
using Entries = std::vector<std::vector<std::string>>;

bool is_one_of(std::string_view word, std::string_view words) {
  return has(words, fmt::format(" {} ", word));
}

bool is_constructor(std::string_view name) {
  return name.starts_with("matroid_from_") || name.starts_with("matroids.") ||
         is_one_of(name,
                   " Matroid BasisMatroid CircuitsMatroid CircuitClosuresMatroid LinearMatroid matroid "
                   "uniformMatroid uniform_matroid cycle_matroid ");
}

bool is_pair(const Expression& item) { return item.kind == Expression::Kind::kPair && item.text == "="; }

const Expression& unwrapped(const Expression& item) {
  return item.is_call("set") && item.items.size() == 1 ? item.items[0] : item;
}

const std::vector<Expression>& list_items(const Expression& list) {
  if (unwrapped(list).kind != Expression::Kind::kList)
    throw list.place.error(list.kind == Expression::Kind::kWord
                               ? quoted(list.text) + " is not a list that the lines above write out"
                               : "a list is expected here");
  return unwrapped(list).items;
}

std::string label_of(const Expression& item) {
  if (item.kind == Expression::Kind::kWord || (item.kind == Expression::Kind::kString && !item.text.empty()))
    return item.text;
  if (item.kind != Expression::Kind::kList || item.items.empty())
    throw item.place.error("an element is a number, a name, a string or a tuple of those");
  std::string label;
  for (const Expression& part : item.items) label.append(label.empty() ? "" : "-").append(label_of(part));
  return label;
}

/// Sage takes a string for the list of its characters.
Labels labels_of(const Expression& list) {
  Labels labels;
  if (const Expression& text = unwrapped(list); text.kind == Expression::Kind::kString) {
    for (const char c : text.text)
      (static_cast<unsigned char>(c) >> 6 == 2 && !labels.empty() ? labels.back() : labels.emplace_back()) +=
          c;
  } else {
    for (const Expression& item : list_items(list)) labels.push_back(label_of(item));
  }
  return labels;
}

int count_of(const Expression& number) {
  const std::int64_t value = to_integer(number.text).value_or(-1);
  if (value < 0 || value > kMaxVariables)
    throw number.place.error(quoted(number.text) + " is not a whole number up to 128");
  return static_cast<int>(value);
}

std::optional<int> field_of(const Expression& ring) {
  if (ring.is_call("GF") || ring.is_call("FiniteField") || ring.is_call("finite_field")) {
    if (ring.items.empty()) return std::nullopt;
    if (std::ranges::any_of(ring.items, [](const Expression& item) {
          return is_pair(item) && item.items[0].text == "modulus" && item.items[1].text != "conway";
        }))
      throw ring.place.error(
          "clrp's fields are built on the Conway polynomials, so it takes no other modulus");
    const bool has_degree = ring.items.size() > 1 && ring.items[1].kind == Expression::Kind::kWord &&
                            to_integer(ring.items[1].text);
    return field_named(
        has_degree ? fmt::format("{}^{}", ring.items[0].text, ring.items[1].text) : ring.items[0].text,
        ring.place);
  }
  const bool is_ring =
      ring.kind == Expression::Kind::kWord && (ring.text == "QQ" || ring.text.starts_with("ZZ"));
  return is_ring ? std::optional(field_named(ring.text, ring.place)) : std::nullopt;
}

struct PastedMatrix {
  int field = 0;
  Entries rows;
};

bool is_matrix(const Expression& item) {
  return item.is_call("matrix") || item.is_call("Matrix") || item.is_call("sub") || item.text == "**";
}

PastedMatrix matrix_of(const Expression& matrix) {
  PastedMatrix result;
  if (!is_matrix(matrix)) {
    for (const Expression& row : list_items(matrix)) result.rows.push_back(labels_of(row));
    return result;
  }
  std::optional<int> field;
  std::vector<int> shape;
  for (const Expression& argument : matrix.items) {
    const Expression& item = is_pair(argument) && is_one_of(argument.items[0].text, " ring base_ring ")
                                 ? argument.items[1]
                                 : argument;
    if (const std::optional<int> named = field_of(item)) {
      field = named;
    } else if (item.kind == Expression::Kind::kWord && to_integer(item.text)) {
      shape.push_back(count_of(item));
    } else if (is_matrix(item) || list_items(item).empty() ||
               list_items(item)[0].kind == Expression::Kind::kList) {
      result = matrix_of(item);
    } else {
      const Labels entries = labels_of(item);
      const std::size_t height = shape.empty() ? 1 : std::max(shape[0], 1);
      if (entries.size() % height != 0)
        throw item.place.error("the entries do not fill the rows of the matrix");
      for (auto row = entries.begin(); row != entries.end(); row += std::ssize(entries) / height)
        result.rows.emplace_back(row, row + std::ssize(entries) / height);
    }
  }
  result.field = field.value_or(result.field);
  return result;
}

/// One call, in Sage's words for what it is given.
class PastedCall {
 public:
  PastedCall(const Expression& call, const LimitCheck& check) : call_(call), check_(check) {
    for (const Expression& item : call.items) {
      if (is_pair(item)) {
        named_[item.items[0].text] = &item.items[1];
      } else {
        placed_.push_back(&item);
      }
    }
  }

  Statement read() {
    const std::string& name = call_.text;
    if (is_one_of(name, " matroids.Uniform uniformMatroid uniform_matroid ")) return uniform();
    if (name.starts_with("matroids."))
      throw call_.place.error(fmt::format(
          "{} is Sage's code, and clrp runs nothing; paste Matroid(bases=...) with its bases", quoted(name)));
    if (name == "cycle_matroid") return graph(placed(0));
    if (name.starts_with("matroid_from_")) return oscar(std::string_view(name).substr(13));
    return name == "matroid" ? macaulay2() : sage();
  }

 private:
  const Expression& placed(std::size_t index) const {
    if (index >= placed_.size()) throw call_.place.error(fmt::format("{} needs more arguments", call_.text));
    return *placed_[index];
  }

  const Expression* take_named(const std::string& key) {
    const auto node = named_.extract(key);
    return node ? node.mapped() : nullptr;
  }

  MatroidBuilder builder() const { return {names_, call_.place, check_, first_number_}; }

  void set_ground(Labels labels) {
    if (labels.size() > kMaxVariables)
      throw call_.place.error(
          fmt::format("there are {} elements, but the limit is {}", labels.size(), kMaxVariables));
    names_ = std::move(labels);
    for (const std::string& name : names_) {
      if (!index_.emplace(name, static_cast<int>(index_.size())).second)
        throw call_.place.error(quoted(name) + " is in the ground set twice");
    }
  }

  void number_ground(int size) {
    Labels labels;
    for (int i = 0; i < size; ++i) labels.push_back(std::to_string(first_number_ + i));
    set_ground(std::move(labels));
  }

  /// With no ground set given, it is all that the sets name, in order.
  void infer_ground(const std::vector<const Expression*>& sets) {
    if (!names_.empty()) return;
    Labels labels;
    for (const Expression* set : sets) std::ranges::move(labels_of(*set), std::back_inserter(labels));
    std::ranges::sort(labels, {}, [](const std::string& label) {
      return std::pair(to_integer(label).value_or(INT64_MAX), std::string_view(label));
    });
    labels.erase(std::ranges::unique(labels).begin(), labels.end());
    set_ground(std::move(labels));
  }

  VariableSet set_of(const Expression& list) const {
    VariableSet set;
    // Macaulay2 takes a Set for places in the ground set.
    const bool has_places = call_.text == "matroid" && placed_.size() > 1 && list.is_call("set");
    for (const std::string& label : labels_of(list)) {
      check_();
      const auto found = index_.find(label);
      const std::int64_t index = has_places              ? to_integer(label).value_or(-1)
                                 : found == index_.end() ? -1
                                                         : found->second;
      if (index < 0 || index >= std::ssize(names_))
        throw list.place.error(quoted(label) + " is not in the ground set");
      if (set.contains(static_cast<int>(index)))
        throw list.place.error(quoted(label) + " is in one set twice");
      set.insert(static_cast<int>(index));
    }
    return set;
  }

  Statement from_sets(std::string_view kind, const Expression& family,
                      std::optional<int> rank = std::nullopt) {
    std::vector<const Expression*> lists;
    for (const Expression& list : list_items(family)) lists.push_back(&list);
    infer_ground(lists);
    MatroidBuilder::Sets sets;
    for (const Expression* list : lists) sets.push_back(set_of(*list));
    if (kind == "independent_sets" && !sets.empty()) {
      const int largest = std::ranges::max(sets, {}, &VariableSet::size).size();
      const auto smaller =
          std::ranges::partition(sets, [&](VariableSet set) { return set.size() == largest; });
      Statement statement = builder().from_bases({sets.begin(), smaller.begin()});
      for (const VariableSet set : smaller) {
        if (statement.matroid->rank(set) < set.size())
          throw family.place.error(
              fmt::format("these are not the independent sets of a matroid. Augmentation fails: {{{}}} lies "
                          "in none of the largest",
                          name_list(names_, set)));
      }
      return statement;
    }
    if (kind == "bases" || kind == "independent_sets") return builder().from_bases(std::move(sets));
    if (kind == "hyperplanes") return builder().from_hyperplanes(sets);
    if (kind == "flats") return from_flats(std::move(sets));
    if (kind == "nonbases" && !sets.empty() && !rank) rank = sets[0].size();
    if (kind != "circuits" && !rank)
      throw family.place.error(fmt::format("these {} do not show the rank, so it must be given", kind));
    MatroidBuilder::Bounds bounds;
    for (const VariableSet set : sets) {
      if (set.empty() || (kind == "nonbases" && set.size() != rank))
        throw family.place.error(
            fmt::format("{{{}}} has the wrong size for one of the {}", name_list(names_, set), kind));
      bounds.push_back({set, set.size() - 1});
    }
    return builder().from_bounds(rank, std::move(bounds));
  }

  Statement from_flats(MatroidBuilder::Sets flats) {
    std::erase(flats, VariableSet::first(static_cast<int>(names_.size())));
    MatroidBuilder::Sets hyperplanes;
    for (const VariableSet flat : flats) {
      check_(flats.size());
      if (std::ranges::none_of(flats,
                               [&](VariableSet other) { return other != flat && flat.is_within(other); }))
        hyperplanes.push_back(flat);
    }
    return builder().from_hyperplanes(hyperplanes);
  }

  /// {rank: [sets]}. An element in no circuit closure is a coloop, so those need not show the rank.
  Statement from_ranked_sets(const Expression& by_rank, std::optional<int> rank) {
    std::vector<const Expression*> lists;
    std::vector<int> ranks;
    for (const Expression& entry : list_items(by_rank)) {
      if (!is_pair(entry))
        throw entry.place.error("a dictionary from ranks to lists of sets is expected here");
      for (const Expression& list : list_items(entry.items[1])) lists.push_back(&list);
      ranks.resize(lists.size(), count_of(entry.items[0]));
    }
    infer_ground(lists);
    MatroidBuilder::Bounds bounds;
    for (std::size_t i = 0; i < lists.size(); ++i) bounds.push_back({set_of(*lists[i]), ranks[i]});
    return builder().from_bounds(rank, std::move(bounds));
  }

  Statement from_marks(const Expression& marks, int rank) {
    const auto size = static_cast<int>(names_.size());
    if (static_cast<double>(marks.text.size()) != binomial(size, rank) ||
        marks.text.find_first_not_of("*0") != std::string::npos)
      throw marks.place.error(fmt::format("a matroid of size {} and rank {} takes {} marks, each * or 0",
                                          size, rank, binomial(size, rank)));
    MatroidBuilder::Sets bases;
    std::size_t next = 0;
    any_subset(VariableSet::first(size), rank, [&](VariableSet set) {
      if (marks.text[next++] == '*') bases.push_back(set);
      return false;
    });
    return builder().from_bases(std::move(bases));
  }

  /// These systems read a whole number as a multiple of 1, also in an extension field.
  Statement from_matrix(PastedMatrix matrix) {
    for (std::vector<std::string>& row : matrix.rows) {
      for (std::string& entry : row) {
        const std::optional<std::int64_t> number = to_integer(entry);
        if (number && *number > 0 && matrix.field != 0)
          entry = std::to_string(*number % Field::of(matrix.field).characteristic());
      }
    }
    return builder().from_matrix(matrix.field, matrix.rows);
  }

  Statement graph(const Expression& graph) {
    const bool is_call =
        is_one_of(graph.text, " Graph graph graph_from_edges ") && graph.kind == Expression::Kind::kCall;
    const Expression* list = &graph;
    for (std::size_t i = 0; is_call && i < graph.items.size(); ++i)
      list = graph.items[i].kind == Expression::Kind::kList ? &graph.items[i] : list;
    std::vector<MatroidBuilder::Edge> edges;
    for (const Expression& edge : list_items(*list)) {
      const Labels ends = labels_of(edge);
      if (ends.size() != 2) throw edge.place.error("an edge is a list of its two ends");
      edges.emplace_back(ends[0], ends[1]);
    }
    // Each system orders a graph's edges in its own way, so only a plain list can be matched with names.
    if (is_call && !names_.empty())
      throw graph.place.error("with a ground set, give the graph as a plain list of edges");
    return builder().from_graph(edges);
  }

  Statement uniform() {
    first_number_ = call_.text == "uniform_matroid" ? 1 : 0;
    number_ground(count_of(placed(1)));
    return builder().from_bounds(count_of(placed(0)), {});
  }

  Statement oscar(std::string_view kind) {
    first_number_ = 1;
    if (kind == "matrix_columns" || kind == "matrix_rows") {
      PastedMatrix matrix = matrix_of(placed(0));
      if (kind == "matrix_columns") return from_matrix(std::move(matrix));
      Entries columns(matrix.rows.empty() ? 0 : matrix.rows[0].size());
      for (const std::vector<std::string>& row : matrix.rows) {
        if (row.size() != columns.size()) throw call_.place.error("the rows of the matrix differ in length");
        for (std::size_t i = 0; i < row.size(); ++i) columns[i].push_back(row[i]);
      }
      return from_matrix({matrix.field, std::move(columns)});
    }
    if (kind == "revlex_basis_encoding") {
      number_ground(count_of(placed(2)));
      return from_marks(placed(0), count_of(placed(1)));
    }
    if (!is_one_of(kind, " bases nonbases circuits hyperplanes "))
      throw call_.place.error(quoted(call_.text) + " is not a constructor that clrp reads");
    placed(1).kind == Expression::Kind::kWord ? number_ground(count_of(placed(1)))
                                              : set_ground(labels_of(placed(1)));
    return from_sets(kind, placed(0));
  }

  Statement macaulay2() {
    const Expression* mode = take_named("EntryMode");
    const Expression* rank = take_named("TargetRank");
    require_all_read();
    if (is_matrix(placed(0))) return from_matrix(matrix_of(placed(0)));
    if (placed(0).is_call("graph")) return graph(placed(0));
    if (placed_.size() > 1) set_ground(labels_of(placed(0)));
    const std::string kind = mode == nullptr ? "bases" : mode->text;
    if (!is_one_of(kind, " bases nonbases circuits "))
      throw call_.place.error(R"(EntryMode is "bases", "nonbases" or "circuits")");
    if (placed_.size() > 2) return from_sets("nonspanning_circuits", placed(1), count_of(placed(2)));
    return from_sets(kind, *placed_.back(), rank == nullptr ? std::nullopt : std::optional(count_of(*rank)));
  }

  void require_all_read() {
    for (const std::string key : {"check", "regular", "keep_initial_representation"}) named_.erase(key);
    if (!named_.empty())
      throw named_.begin()->second->place.error(
          fmt::format("clrp does not read the argument {} here", quoted(named_.begin()->first)));
  }

  Statement sage() {
    const Expression* ground = take_named("groundset");
    const Expression* data = take_named("data");
    std::string kind;
    for (const std::string key :
         {"bases", "nonbases", "independent_sets", "circuits", "nonspanning_circuits", "flats",
          "circuit_closures", "matrix", "reduced_matrix", "graph", "revlex"}) {
      if (data == nullptr && named_.contains(key)) data = take_named(kind = key);
    }
    if (data == nullptr) data = &placed(std::max<std::size_t>(placed_.size(), 1) - 1);
    if (ground == nullptr && !placed_.empty() && placed_[0] != data) ground = placed_[0];
    if (ground != nullptr) set_ground(labels_of(*ground));
    const Expression* stated_rank = take_named("rank");
    const std::optional<int> rank =
        stated_rank == nullptr ? std::nullopt : std::optional(count_of(*stated_rank));
    const Expression* ring = named_.contains("field") ? take_named("field") : take_named("ring");
    require_all_read();

    if (kind == "graph" || data->is_call("Graph")) return graph(*data);
    if (kind == "revlex" || data->kind == Expression::Kind::kString)
      return from_marks(*data, rank.value_or(0));
    if (kind == "circuit_closures" ||
        (kind == "flats" && !list_items(*data).empty() && is_pair(list_items(*data)[0])))
      return from_ranked_sets(*data, rank);
    if (!kind.ends_with("matrix") && !is_matrix(*data))
      return from_sets(kind.empty() ? "independent_sets" : kind, *data, rank);

    PastedMatrix matrix = matrix_of(*data);
    if (ring != nullptr && !field_of(*ring)) throw ring->place.error("the ring is not GF(q), QQ or ZZ");
    if (ring != nullptr) matrix.field = field_of(*ring).value_or(0);
    // Sage takes a matrix for the A of [I|A] if the ground set has an element for each row too.
    const std::size_t height = matrix.rows.size();
    if (kind == "reduced_matrix" || (height > 0 && names_.size() == height + matrix.rows[0].size())) {
      for (std::size_t i = 0; i < height; ++i)
        *(matrix.rows[i].insert(matrix.rows[i].begin(), height, "0") + static_cast<std::ptrdiff_t>(i)) = "1";
    }
    return from_matrix(std::move(matrix));
  }

  const Expression& call_;
  const LimitCheck& check_;
  std::vector<const Expression*> placed_;
  std::map<std::string, const Expression*> named_;
  Labels names_;
  std::map<std::string, int> index_;
  int first_number_ = 0;
};

}  // namespace

bool looks_like_pasted_matroid(std::span<const Line> lines) {
  return std::ranges::any_of(lines, [](const Line& line) {
    for (std::size_t at = line.text.find("atroid"); at != std::string_view::npos;
         at = line.text.find("atroid", at + 1)) {
      const std::size_t before = line.text.find_last_of(" =(:>;", at);
      const std::size_t start = before == std::string_view::npos ? 0 : before + 1;
      const std::size_t end = std::min(line.text.find_first_of(" ({", at), line.text.size());
      const std::string_view rest = trimmed(line.text.substr(end));
      const bool has_argument = has_any(rest.substr(0, 1), "({") || rest.starts_with("matrix") ||
                                rest.starts_with("graph") ||
                                (start > 0 && has(line.text.substr(0, start), "= "));
      if (has_argument && is_constructor(line.text.substr(start, end - start))) return true;
    }
    return false;
  });
}

Statement read_pasted_matroid(std::span<const Line> lines, const ReadOptions& options) {
  const std::optional<Expression> call = last_call(lines, &is_constructor, options.check);
  if (!call)
    throw Place{lines.front().place.file}.error("no line with a prompt calls a constructor of matroids");
  return PastedCall(*call, options.check).read();
}

}  // namespace clrp::io
