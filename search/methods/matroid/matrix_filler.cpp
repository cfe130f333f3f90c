#include "search/methods/matroid/matrix_filler.h"

#include <cassert>

namespace clrp::matroid {
namespace {

constexpr std::uint64_t row_bit(int row) { return std::uint64_t{1} << row; }

}  // namespace

void MatrixFiller::begin(const Matroid& matroid, const Minor& minor, const Field& field, Settings settings,
                         const LimitCheck& check) {
  if (field_ != &field) {
    non_zero_ = {};
    for (int value = 1; value < field.order(); ++value) non_zero_.words[value >> 6] |= row_bit(value & 63);
  }
  matroid_ = &matroid;
  field_ = &field;
  check_ = &check;
  sums_ = field.tables().sums.data();
  products_ = field.tables().products.data();
  settings_ = settings;
  order_.begin(matroid, minor, settings.seed);
  column_count_ = 0;
  entry_count_ = 0;
  for (int row = 0; row < order_.rank(); ++row) trees_[row] = row_bit(row);
  minors_.assign(1, 1);
  is_basis_.assign(1, 1);
  work_ = 0;
}

bool MatrixFiller::add_columns_for(int entry) {
  while (entry >= entry_count_ && order_.rank() > 0 && order_.added() < order_.size()) add_column();
  return entry < entry_count_;
}

void MatrixFiller::add_entries(Column& column, int index) {
  column.first_entry = entry_count_;
  column.ones = 0;
  std::uint64_t tree = 0;
  for (std::uint64_t rest = column.support; rest != 0; rest &= rest - 1) {
    if (entry_count_ == std::ssize(entries_)) entries_.emplace_back();
    Entry& entry = entries_[entry_count_++];
    entry.column = index;
    entry.row = std::countr_zero(rest);
    entry.is_first = rest == column.support;
    entry.is_one = (tree & row_bit(entry.row)) == 0;
    entry.is_sorted = false;
    entry.bases.clear();
    column.ones += entry.is_one ? 1 : 0;
    tree |= trees_[entry.row];
  }
  for (std::uint64_t rest = tree; rest != 0; rest &= rest - 1) trees_[std::countr_zero(rest)] = tree;

  // Columns that scale no row can be swapped without leaving the normal form.
  const int place = order_.rank() + index;
  if (settings_.sorts_clones && index > 0 && entry_count_ > column.first_entry + 1 && column.ones == 1 &&
      columns_[index - 1].ones == 1)
    entries_[column.first_entry + 1].is_sorted =
        matroid_->are_plainly_clones(order_.element_at(place - 1), order_.element_at(place));
}

void MatrixFiller::add_column() {
  const int rank = order_.rank();
  const std::size_t sets = order_.add_next(*check_);
  if (column_count_ == std::ssize(columns_)) columns_.emplace_back();
  Column& column = columns_[column_count_];
  column.support = 0;
  // The plan's first sets are the basis less its last row, less the one before, and so on.
  for (int row = 0; row < rank; ++row) column.support |= order_.completes(rank - 1 - row) ? row_bit(row) : 0;
  std::fill_n(column.values.begin(), rank, 0);
  column.plain_bases.clear();
  column.non_bases.clear();
  column.combinations.resize(rank * rank);
  add_entries(column, column_count_++);
  std::array<Expansions*, kLargestRank> ending_in;
  for (int entry = column.first_entry; entry < entry_count_; ++entry)
    ending_in[entries_[entry].row] = &entries_[entry].bases;

  const std::size_t first_minor = minors_.size();
  minors_.resize(first_minor + sets);
  is_basis_.resize(first_minor + sets);
  std::array<Term, kLargestRank + 1> expansion;
  for (std::size_t set = 0; set < sets; ++set) {
    const bool is_basis = order_.completes(set);
    is_basis_[first_minor + set] = is_basis ? 1 : 0;
    if (!is_basis && !order_.is_first_in_hyperplane(set)) continue;
    std::uint32_t count = 0;
    for (const Term term : order_.plan().terms_of(set)) {
      expansion[count + 1] = term;
      count += static_cast<std::uint32_t>(column.support >> CofactorPlan::row_of(term)) &
               is_basis_[CofactorPlan::minor_of(term)];
    }
    if (count == 0) continue;
    expansion[0] = static_cast<Term>((first_minor + set) << 8) | count;
    Expansions& list = !is_basis    ? column.non_bases
                       : count == 1 ? column.plain_bases
                                    : *ending_in[CofactorPlan::row_of(expansion[count])];
    for (std::uint32_t i = 0; i <= count; ++i) list.push_back(expansion[i]);
  }
  work_ += 8 * sets;
}

Element MatrixFiller::sum_of(const Column& column, const Term* terms, std::uint32_t count) const {
  const auto value_of = [&](Term term) {
    return column.multiples[CofactorPlan::signed_row_of(term)][minors_[CofactorPlan::minor_of(term)]];
  };
  Element sum = value_of(terms[0]);
  for (std::uint32_t i = 1; i < count; ++i) sum = sums_[(value_of(terms[i]) * kStride) + sum];
  return sum;
}

void MatrixFiller::store_minors(int index) {
  const Column& column = columns_[index];
  const auto store = [&](const Expansions& list) {
    for (const Term *next = list.data(), *end = next + list.size(); next != end; next += (*next & 0xFF) + 1)
      minors_[*next >> 8] = sum_of(column, next + 1, *next & 0xFF);
    work_ += list.size();
  };
  store(column.plain_bases);
  for (int entry = column.first_entry; entry < columns_[index + 1].first_entry; ++entry)
    store(entries_[entry].bases);
}

void MatrixFiller::solve_non_bases(Column& column) {
  const int rank = order_.rank();
  column.forced_rows = 0;
  work_ += 2 * column.non_bases.size();
  for (const Term *next = column.non_bases.data(), *end = next + column.non_bases.size(); next != end;) {
    std::array<Element, kLargestRank> equation{};
    for (std::uint32_t count = *next++ & 0xFF; count > 0; --count, ++next) {
      const Element cofactor = minors_[CofactorPlan::minor_of(*next)];
      equation[CofactorPlan::row_of(*next)] = (*next & 1) != 0 ? field_->negate(cofactor) : cofactor;
    }
    for (int row = rank - 1; row >= 0; --row) {
      if (equation[row] == 0) continue;
      Element* combination = &column.combinations[row * rank];
      if ((column.forced_rows & row_bit(row)) == 0) {
        const Element scale = field_->tables().negated_inverses[equation[row]];
        for (int i = 0; i < row; ++i) combination[i] = field_->multiply(scale, equation[i]);
        column.forced_rows |= row_bit(row);
        break;
      }
      for (int i = 0; i < row; ++i)
        equation[i] = field_->add(equation[i], field_->multiply(equation[row], combination[i]));
    }
  }
}

Values MatrixFiller::values_for(int entry) {
  assert(entry >= 0 && entry < entry_count_);
  const Entry& place = entries_[entry];
  Column& column = columns_[place.column];
  if (place.is_first) {
    if (entry > 0) store_minors(entries_[entry - 1].column);
    solve_non_bases(column);
  }
  work_ += 8 + place.bases.size();
  Values values = non_zero_;
  const bool is_forced = (column.forced_rows & row_bit(place.row)) != 0;
  if (is_forced || place.is_one) {
    Element only = is_forced ? 0 : 1;
    for (int i = 0; is_forced && i < place.row; ++i)
      only = field_->add(
          only, field_->multiply(column.values[i], column.combinations[(place.row * order_.rank()) + i]));
    values = {};
    if (only == 0 || (place.is_one && only != 1)) return values;
    values.words[only >> 6] = row_bit(only & 63);
  }
  for (int value = 1; place.is_sorted && value < columns_[place.column - 1].values[place.row]; ++value)
    values.erase(value);

  const std::array<const Element*, 2> to_root{field_->tables().negated_inverses.data(),
                                              field_->tables().inverses.data()};
  const bool is_one_word = field_->order() <= 64;
  for (const Term *next = place.bases.data(), *end = next + place.bases.size(); next != end;) {
    const std::uint32_t count = *next & 0xFF;
    const Term last = next[count];
    const Element root = products_[(to_root[last & 1][minors_[CofactorPlan::minor_of(last)]] * kStride) +
                                   sum_of(column, next + 1, count - 1)];
    next += count + 1;
    if (!is_one_word) {
      values.erase(root);
      continue;
    }
    values.words[0] &= ~row_bit(root);
    if (values.words[0] == 0) break;
  }
  return values;
}

Matrix MatrixFiller::representation() const {
  const int rank = order_.rank();
  const int width = order_.size() - rank;
  const VariableSet elements = order_.elements();
  Matrix columns(order_.size(), Vector(order_.is_dual() ? width : rank));
  const auto column_of = [&](int place) -> Vector& {
    return columns[(elements & VariableSet::first(order_.element_at(place))).size()];
  };
  // With no rows, no column was ever added.
  for (int i = 0; order_.is_dual() && rank == 0 && i < width; ++i) columns[i][i] = 1;
  for (int row = 0; !order_.is_dual() && row < rank; ++row) column_of(row)[row] = 1;
  for (int index = 0; index < column_count_; ++index) {
    if (order_.is_dual()) column_of(rank + index)[index] = 1;
    for (int row = 0; row < rank; ++row)
      (order_.is_dual() ? column_of(row)[index] : column_of(rank + index)[row]) = columns_[index].values[row];
  }
  return columns;
}

}  // namespace clrp::matroid
