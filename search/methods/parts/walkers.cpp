#include "search/methods/parts/walkers.h"

#include <cstring>
#include <map>
#include <numeric>

namespace clrp::parts {
namespace {

using simd::kCellBytes;

/// These loops have a fixed length, and no pointer that could alias, so the compiler makes them vector code.
template <std::size_t kLanes>
void add_changes(ByLane<std::int16_t>& sums, const ByLane<std::uint8_t>& after,
                 const ByLane<std::uint8_t>& before, std::int16_t weight) {
  std::array<std::int16_t, kLanes> changes;
  for (std::size_t i = 0; i < kLanes; ++i)
    changes[i] = static_cast<std::int16_t>((after[i] - before[i]) * weight);
  for (std::size_t i = 0; i < kLanes; ++i) sums[i] = static_cast<std::int16_t>(sums[i] + changes[i]);
}

void blend_cell(void* target, const void* source, const ByLane<std::uint8_t>& mask) {
  ByLane<std::uint8_t> kept;
  ByLane<std::uint8_t> taken;
  std::memcpy(kept.data(), target, kCellBytes);
  std::memcpy(taken.data(), source, kCellBytes);
  for (std::size_t i = 0; i < kCellBytes; ++i)
    kept[i] = static_cast<std::uint8_t>((kept[i] & ~mask[i]) | (taken[i] & mask[i]));
  std::memcpy(target, kept.data(), kCellBytes);
}

template <std::size_t kWordBytes>
ByLane<std::uint8_t> by_byte(const ByLane<std::uint8_t>& mask) {
  ByLane<std::uint8_t> bytes;
  for (std::size_t lane = 0; lane < kCellBytes / kWordBytes; ++lane) {
    for (std::size_t i = 0; i < kWordBytes; ++i) bytes[(lane * kWordBytes) + i] = mask[lane];
  }
  return bytes;
}

}  // namespace

Walkers::Walkers(const PartShape& shape, std::span<const Term> weights, const Field& field,
                 Dimensions dimensions, RandomStream& random)
    : field_(&field),
      dimensions_(std::move(dimensions)),
      lane_shape_(simd::lane_shape(field.tables(), dimensions_.width)),
      kernels_(simd::lane_kernels(lane_shape_, simd::active_target())),
      lanes_(kCellBytes / lane_shape_.word_bytes),
      row_bytes_(lane_shape_.row_bytes()),
      groups_of_(shape.size) {
  for (int i = 0; i < shape.size; ++i)
    first_rows_.push_back(first_rows_.back() +
                          (i < shape.messages ? dimensions_.messages[i] : dimensions_.rows));
  kept_rows_ = first_rows_.back() + (2 * kRandomRows);
  saved_row_ = kept_rows_ + first_rows_.back();
  scratch_rows_ = saved_row_ + 1;
  batch_.reshape(lane_shape_, scratch_rows_ + kMostTerms + first_rows_.back() + dimensions_.width);
  batch_.reserve(1);
  base_ = batch_.rows().data;
  write_fixed_rows(random);
  add_measures(shape, weights);
}

void Walkers::write_fixed_rows(RandomStream& random) {
  const int message_width = std::reduce(dimensions_.messages.begin(), dimensions_.messages.end());
  with_rows(*field_, [&]<class Rows>(const Rows&) {
    std::vector<typename Rows::Row> units(message_width);
    for (int column = 0; column < message_width; ++column) units[column] = Rows::unit(column);
    // Each lane takes its rows from another place in these lists.
    std::array<std::array<typename Rows::Row, kRandomRows + kCellBytes>, 2> lists{};
    for (const int kind : {0, 1}) {
      for (auto& row : lists[kind]) {
        for (int column = 0; column < (kind == 0 ? message_width : dimensions_.width); ++column)
          Rows::set(row, column, static_cast<Element>(random.below(field_->order())));
      }
    }
    for (std::size_t lane = 0; lane < lanes_; ++lane) {
      batch_.write(lane, 0, std::span<const typename Rows::Row>(units));
      for (const int kind : {0, 1})
        batch_.write(lane, random_row(kind == 0, 0),
                     std::span<const typename Rows::Row>(&lists[kind][lane], kRandomRows));
    }
  });
}

void Walkers::add_measures(const PartShape& shape, std::span<const Term> weights) {
  std::map<VariableSet, std::array<std::int64_t, 2>> sums;
  VariableSet empty_messages;
  for (int i = 0; i < shape.messages; ++i)
    empty_messages |= row_count(i) == 0 ? VariableSet::of(i) : VariableSet();
  for (const Term& term : weights) sums[term.set - empty_messages][0] += term.coefficient;
  for (const Term& term : shape.deficit) sums[term.set - empty_messages][1] += term.coefficient;

  const VariableSet messages = VariableSet::first(shape.messages);
  std::map<VariableSet, Group> by_variables;
  for (const auto& [set, sum] : sums) {
    int rank = 0;
    for (const int message : set& messages) rank += row_count(message);
    first_weight_ += sum[0] * rank;
    first_deficit_ += sum[1] * rank;
    if (set.is_within(messages) || rank == dimensions_.width || (sum[0] == 0 && sum[1] == 0)) continue;
    Group& group = by_variables[set - messages];
    group.messages |= set & messages;
    group.measures.push_back(
        {set & messages, static_cast<std::int16_t>(sum[0]), static_cast<std::int16_t>(sum[1])});
    group.measures.back().ranks.fill(static_cast<std::uint8_t>(rank));
  }
  for (auto& [variables, group] : by_variables) {
    for (const int variable : variables) {
      group.variables.push_back(variable);
      groups_of_[variable].push_back(static_cast<int>(groups_.size()));
    }
    groups_.push_back(std::move(group));
  }
}

int Walkers::copy_rows(int variable, std::byte* to, int place) const {
  const std::byte* from = row_at(first_rows_[variable]);
  to += place * row_bytes_;
  for (std::size_t at = 0, end = row_count(variable) * row_bytes_; at < end; at += kCellBytes)
    std::memcpy(to + at, from + at, kCellBytes);
  return place + row_count(variable);
}

void Walkers::measure(Group& group) {
  std::byte* const scratch = row_at(scratch_rows_);
  int pivots = 0;
  for (const int variable : group.variables) pivots = copy_rows(variable, scratch, pivots);
  int count = pivots;
  for (const int message : group.messages) count = copy_rows(message, scratch, count);
  ByLane<std::uint8_t> own{};
  kernels_.eliminate(lane_shape_, {scratch}, {scratch}, pivots, count, nullptr, own.data(), lanes_);
  work_ += 16 + (pivots * (2 * count - pivots) / 2);

  // The messages' rows now stand modulo the span of the variables.
  for (Measure& measure : group.measures) {
    int rows = count - pivots;
    std::byte* first = scratch + (pivots * row_bytes_);
    if (measure.messages != group.messages || &measure != &group.measures.back()) {
      rows = 0;
      for (std::byte* from = std::exchange(first, scratch + (count * row_bytes_));
           const int message : group.messages) {
        const std::size_t bytes = row_count(message) * row_bytes_;
        if (measure.messages.contains(message)) {
          std::memcpy(first + (rows * row_bytes_), from, bytes);
          rows += row_count(message);
        }
        from += bytes;
      }
    }
    if (rows == 0) {
      measure.proposed = own;
    } else {
      kernels_.eliminate(lane_shape_, {first}, {first}, rows, rows, own.data(), measure.proposed.data(),
                         lanes_);
    }
    work_ += 12 + (rows * rows / 2);
    const auto add = lanes_ == kCellBytes ? &add_changes<kCellBytes> : &add_changes<kCellBytes / 2>;
    if (measure.weight != 0) add(changes_.weight, measure.proposed, measure.ranks, measure.weight);
    if (measure.deficit != 0) add(changes_.deficit, measure.proposed, measure.ranks, measure.deficit);
  }
}

const Walkers::Changes& Walkers::propose(int variable, int row, const Combination& combination) {
  std::memcpy(row_at(saved_row_), row_at(row), row_bytes_);
  for (int i = 0; i < combination.size; ++i)
    std::memcpy(row_at(scratch_rows_ + i), row_at(combination.rows[i]), row_bytes_);
  const auto combine = [&](const auto& factors) {
    kernels_.combine(lane_shape_, {row_at(scratch_rows_)}, &factors, 1, {row_at(row)}, lanes_);
  };
  const std::span<const Element> factors = std::span(combination.factors).first(combination.size);
  if (field_->order() > 3) {
    combine(ByteRows::pack(factors));
  } else {
    combine(field_->order() == 2 ? BinaryRows::pack(factors) : TernaryRows::pack(factors));
  }
  changes_ = {};
  work_ += 100;
  for (const int group : groups_of_[variable]) measure(groups_[group]);
  return changes_;
}

void Walkers::blend(std::byte* target, const std::byte* source, int rows,
                    const ByLane<std::uint8_t>& mask) const {
  const int word_bytes = lane_shape_.word_bytes;
  const ByLane<std::uint8_t> bytes = word_bytes == 1   ? mask
                                     : word_bytes == 2 ? by_byte<2>(mask)
                                                       : by_byte<4>(mask);
  for (std::size_t at = 0, end = rows * row_bytes_; at < end; at += kCellBytes)
    blend_cell(target + at, source + at, bytes);
}

void Walkers::settle(int variable, int row, const ByLane<std::uint8_t>& is_taken) {
  blend(row_at(saved_row_), row_at(row), 1, is_taken);
  std::memcpy(row_at(row), row_at(saved_row_), row_bytes_);
  for (const int group : groups_of_[variable]) {
    for (Measure& measure : groups_[group].measures)
      blend_cell(measure.ranks.data(), measure.proposed.data(), is_taken);
  }
}

void Walkers::keep(const ByLane<std::uint8_t>& is_kept) {
  blend(row_at(kept_rows_), base_, first_rows_.back(), is_kept);
}

Arrangement Walkers::kept(std::size_t lane) const {
  return with_rows(*field_, [&]<class Rows>(const Rows& ops) {
    std::vector<typename Rows::Row> rows(first_rows_.back());
    batch_.read(lane, kept_rows_, std::span(rows));
    Arrangement code(*field_, dimensions_.width);
    for (std::size_t i = 0; i + 1 < first_rows_.size(); ++i) {
      Echelon<Rows> span;
      for (int row = first_rows_[i]; row < first_rows_[i + 1]; ++row) span.add(ops, rows[row]);
      code.push_back(Subspace(ops, dimensions_.width, span));
    }
    return code;
  });
}

}  // namespace clrp::parts
