#include "io/read/common/matroid_builder.h"

#include <fmt/format.h>

#include <map>
#include <set>

#include "core/base/combinations.h"
#include "core/statement/matroid_axioms.h"

namespace clrp::io {
namespace {

constexpr double kMostRationalMinors = 2e6;

/// Each basis once. `columns` are those from `next` on, modulo the span of the chosen ones.
void list_rational_bases(const std::vector<std::vector<mpq_class>>& columns, int next, VariableSet chosen,
                         const LimitCheck& check, std::vector<VariableSet>& largest) {
  if (!largest.empty() && chosen.size() > largest[0].size()) largest.clear();
  if (largest.empty() || chosen.size() == largest[0].size()) largest.push_back(chosen);
  for (std::size_t i = 0;
       i < columns.size() && chosen.size() + std::ssize(columns) - static_cast<int>(i) >= largest[0].size();
       ++i) {
    const auto pivot = std::ranges::find_if(columns[i], [](const mpq_class& entry) { return entry != 0; });
    if (pivot == columns[i].end()) continue;
    if (static_cast<double>(largest.size()) > kMostRationalMinors)
      throw InputError("a matrix over the rationals may have at most two million bases");
    const auto row = pivot - columns[i].begin();
    std::vector<std::vector<mpq_class>> rest(
        columns.begin() + static_cast<std::ptrdiff_t>(columns[i].size() == 1 ? columns.size() : i + 1),
        columns.end());
    for (std::vector<mpq_class>& column : rest) {
      check(16 * column.size());
      const mpq_class factor = column[row] / *pivot;
      for (std::size_t j = 0; factor != 0 && j < column.size(); ++j) column[j] -= factor * columns[i][j];
      column.erase(column.begin() + row);
    }
    list_rational_bases(rest, next + static_cast<int>(i) + 1, chosen.with(next + static_cast<int>(i)), check,
                        largest);
  }
}

}  // namespace

std::optional<Element> element_of_fraction(const mpq_class& value, const Field& field) {
  const auto residue = [&](const mpz_class& whole) {
    return static_cast<Element>(mpz_fdiv_ui(whole.get_mpz_t(), field.characteristic()));
  };
  if (residue(value.get_den()) == 0) return std::nullopt;
  return field.multiply(residue(value.get_num()), field.invert(residue(value.get_den())));
}

MatroidBuilder::MatroidBuilder(std::vector<std::string> names, Place place, const LimitCheck& check,
                               int first_number)
    : names_(std::move(names)), place_(place), check_(check), first_number_(first_number) {}

void MatroidBuilder::name_elements(std::size_t count, std::string_view what) {
  if (count > kMaxVariables)
    throw place_.error(fmt::format("there are {} {}, but the limit is {}", count, what, kMaxVariables));
  if (!names_.empty() && names_.size() != count)
    throw place_.error(fmt::format("there are {} {}, but {} elements are named", count, what, size()));
  while (names_.size() < count) names_.push_back(std::to_string(first_number_ + size()));
}

Statement MatroidBuilder::finished(Matroid::Definition definition) {
  if (names_.empty()) throw place_.error("the matroid has no elements");
  definition.size = size();
  Statement statement{Kind::kRankVector, names_};
  try {
    statement.matroid = std::make_shared<Matroid>(checked_matroid(std::move(definition), names_, check_));
  } catch (const InputError& error) {
    throw place_.error(error.what());
  }
  return statement;
}

Statement MatroidBuilder::from_bases(Sets bases) {
  for (const VariableSet basis : bases) {
    if (basis.size() == bases[0].size()) continue;
    throw place_.error(
        fmt::format("these are not the bases of a matroid. All bases have one size, but {{{}}} has {} "
                    "elements, and {{{}}} has {}",
                    name_list(names_, bases[0]), bases[0].size(), name_list(names_, basis), basis.size()));
  }
  std::ranges::sort(bases);
  bases.erase(std::ranges::unique(bases).begin(), bases.end());
  const int rank = bases.empty() ? 0 : bases[0].size();
  if (static_cast<double>(bases.size()) == binomial(size(), rank)) return from_bounds(rank, {});
  return finished({Matroid::Form::kBases, 0, rank, std::move(bases)});
}

Statement MatroidBuilder::from_bounds(std::optional<int> rank, Bounds bounds) {
  Matroid::Definition definition{
      Matroid::Form::kRankBounds, size(), rank.value_or(size()), {}, std::move(bounds)};
  if (rank) return finished(std::move(definition));
  // The greedy choice gives the rank if this is a matroid. Then it must be one with no bound on the rank
  // either.
  definition.rank = Matroid(definition).first_basis().size();
  Statement statement = finished(definition);
  try {
    require_all_circuits(definition, names_, check_);
  } catch (const InputError& error) {
    throw place_.error(error.what());
  }
  return statement;
}

Statement MatroidBuilder::from_hyperplanes(const Sets& hyperplanes) {
  Bounds cocircuits;
  const VariableSet all = VariableSet::first(size());
  for (const VariableSet hyperplane : hyperplanes) {
    if (hyperplane == all) throw place_.error("a hyperplane cannot hold every element");
    cocircuits.push_back({all - hyperplane, size() - hyperplane.size() - 1});
  }
  std::shared_ptr<const Matroid> dual;
  try {
    dual = MatroidBuilder(names_, {"their complements, as circuits"}, check_)
               .from_bounds(std::nullopt, cocircuits)
               .matroid;
  } catch (const InputError& error) {
    throw place_.error(fmt::format("these are not the hyperplanes of a matroid; {}", error.what()));
  }
  // A set that spans lies in no hyperplane.
  Bounds bounds;
  const int rank = size() - dual->rank();
  for (const VariableSet hyperplane : hyperplanes) bounds.push_back({hyperplane, rank - 1});
  return from_bounds(rank, std::move(bounds));
}

Statement MatroidBuilder::from_rationals(const Rows& rows) {
  std::vector<std::vector<mpq_class>> columns(size());
  for (const std::vector<mpq_class>& row : rows) {
    for (int i = 0; i < size(); ++i) columns[i].push_back(row[i]);
  }
  Sets bases;
  try {
    list_rational_bases(columns, 0, {}, check_, bases);
  } catch (const InputError& error) {
    throw place_.error(error.what());
  }
  return from_bases(std::move(bases));
}

Statement MatroidBuilder::from_matrix(int field, const Rows& rows) {
  if (rows.empty()) throw place_.error("the matrix has no rows");
  name_elements(rows[0].size(), "columns");
  if (field == 0) return from_rationals(rows);
  Matroid::Definition matrix{
      .form = Matroid::Form::kMatrix, .field = field, .columns = std::vector<trusted::Row>(size())};
  for (const std::vector<mpq_class>& row : rows) {
    check_(size());
    for (int i = 0; i < size(); ++i)
      matrix.columns[i].push_back(static_cast<Element>(row[i].get_num().get_ui()));
  }
  return finished(std::move(matrix));
}

Statement MatroidBuilder::from_graph(const std::vector<Edge>& edges) {
  const bool is_named = !names_.empty();
  name_elements(edges.size(), "edges");
  std::map<std::string, std::size_t> vertices;
  for (const auto& [tail, head] : edges) {
    for (const std::string& end : {tail, head}) vertices.emplace(end, vertices.size());
  }
  Matroid::Definition graph{.form = Matroid::Form::kGraph, .field = 2};
  std::set<std::string> taken;
  for (const auto& [tail, head] : edges) {
    std::string name = fmt::format("{}-{}", tail, head);
    while (!taken.insert(name).second) name += '\'';
    if (!is_named) names_[graph.columns.size()] = name;
    trusted::Row& column = graph.columns.emplace_back(vertices.size());
    for (const std::string& end : {tail, head}) column[vertices[end]] ^= 1;
  }
  return finished(std::move(graph));
}

}  // namespace clrp::io
