#include "core/statement/distance.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>
#include <unordered_map>

#include "core/base/combinations.h"
#include "core/statement/representation.h"

namespace clrp {
namespace {

using trusted::PlainField;
using Block = BlockCode::Block;
using WordVisitor = std::function<void(const trusted::Row&)>;

/// Visits `start` plus each combination of the rows from `next` on.
void visit_combinations(const PlainField& field, const Block& rows, std::size_t next,
                        const trusted::Row& start, const WordVisitor& visit) {
  visit(start);
  trusted::Row sum;
  for (; next < rows.size(); ++next) {
    for (int factor = 1; factor < field.order(); ++factor) {
      sum = start;
      field.subtract_multiple(sum, factor, rows[next], 0);
      visit_combinations(field, rows, next + 1, sum, visit);
    }
  }
}

/// Up to `count` blocks from `next` on that are dependent, modulo the span.
std::optional<VariableSet> dependent_set(const std::vector<Block>& blocks, int next, int count,
                                         trusted::Span& span, const LimitCheck& check) {
  const int before = span.dim();
  for (; count > 0 && next + count <= std::ssize(blocks); ++next) {
    check(64);
    span.add(blocks[next]);
    if (span.dim() != before + std::ssize(blocks[next])) return VariableSet::of(next);
    if (const auto rest = dependent_set(blocks, next + 1, count - 1, span, check)) return rest->with(next);
    span.truncate(before);
  }
  return std::nullopt;
}

/// A word of weight up to a + b is the difference of one of weight a and one of weight b, with one syndrome.
class SyndromeMeeting {
 public:
  SyndromeMeeting(const PlainField& field, const std::vector<Block>& checks, const LimitCheck& check)
      : field_(field), check_(check) {
    for (const Block& block : checks) {
      if (!block.empty()) zero_.resize(block[0].size());
    }
    for (const Block& block : checks) {
      Block& values = values_.emplace_back();
      visit_combinations(field, block, 0, zero_, [&](const trusted::Row& sum) { values.push_back(sum); });
      values.erase(values.begin());
    }
  }

  /// Blocks that hold the support of a word of up to that weight.
  [[nodiscard]] std::optional<VariableSet> support_up_to(int weight) {
    stored_weight_ = weight / 2;
    std::optional<VariableSet> support;
    for (int part = 0; !support && part <= weight - stored_weight_; ++part)
      support = meeting(zero_, {}, 0, part, part <= stored_weight_);
    return support;
  }

 private:
  std::optional<VariableSet> meeting(const trusted::Row& start, VariableSet chosen, int next, int count,
                                     bool stores) {
    check_(16);
    if (count == 0) {
      std::string key(start.begin(), start.end());
      if (const auto found = seen_.find(key); found != seen_.end()) return found->second | chosen;
      if (stores) seen_.emplace(std::move(key), chosen);
      return std::nullopt;
    }
    trusted::Row sum;
    for (; next < std::ssize(values_); ++next) {
      for (const trusted::Row& value : values_[next]) {
        sum = start;
        field_.subtract_multiple(sum, 1, value, 0);
        if (const auto support = meeting(sum, chosen.with(next), next + 1, count - 1, stores)) return support;
      }
    }
    return std::nullopt;
  }

  const PlainField& field_;
  const LimitCheck& check_;
  trusted::Row zero_;
  /// By block: the syndrome of each of its non-zero values.
  std::vector<Block> values_;
  std::unordered_map<std::string, VariableSet> seen_;
  int stored_weight_ = 0;
};

}  // namespace

BlockCode::BlockCode(int field, const std::vector<Block>& blocks) : field_(&PlainField::of(field)) {
  for (const Block& block : blocks) {
    widths_.push_back(static_cast<int>(block.size()));
    for (const trusted::Row& column : block) {
      generator_.resize(column.size());
      for (std::size_t i = 0; i < column.size(); ++i) generator_[i].push_back(column[i]);
      ++length_;
    }
  }
  pivots_ = reduce_rows(*field_, generator_);
}

BlockCode BlockCode::of_subspaces(int field, std::vector<Block> subspaces, int zero_width) {
  std::size_t ambient = 0;
  for (Block& rows : subspaces) {
    if (!rows.empty()) ambient = rows[0].size();
    reduce_rows(PlainField::of(field), rows);
  }
  for (Block& rows : subspaces) {
    if (rows.empty()) rows.assign(zero_width, trusted::Row(ambient));
  }
  return {field, subspaces};
}

BlockCode BlockCode::dual() const {
  BlockCode dual = *this;
  dual.generator_.clear();
  for (std::size_t column = 0; column < length_; ++column) {
    if (std::ranges::binary_search(pivots_, static_cast<int>(column))) continue;
    trusted::Row& word = dual.generator_.emplace_back(length_);
    word[column] = 1;
    for (std::size_t i = 0; i < pivots_.size(); ++i)
      word[pivots_[i]] = field_->subtract(0, generator_[i][column]);
  }
  dual.pivots_ = reduce_rows(*field_, dual.generator_);
  return dual;
}

std::vector<Block> BlockCode::blocks() const {
  std::vector<Block> blocks;
  for (std::size_t next = 0; const int width : widths_) {
    for (trusted::Row& column : blocks.emplace_back(width)) {
      for (const trusted::Row& row : generator_) column.push_back(row[next]);
      ++next;
    }
  }
  return blocks;
}

double BlockCode::word_count() const {
  return (std::pow(field_order(), dimension()) - 1) / (field_order() - 1);
}

VariableSet BlockCode::support_of(const trusted::Row& word) const {
  VariableSet support;
  auto entry = word.begin();
  for (int block = 0; block < std::ssize(widths_); entry += widths_[block++]) {
    if (std::count(entry, entry + widths_[block], 0) != widths_[block]) support.insert(block);
  }
  return support;
}

void BlockCode::visit_words(const WordVisitor& visit) const {
  for (std::size_t lead = 0; lead < generator_.size(); ++lead)
    visit_combinations(*field_, generator_, lead + 1, generator_[lead], visit);
}

int BlockCode::weight_of(const trusted::Row& word) const {
  int weight = 0;
  for (auto entry = word.begin(); const int width : widths_) {
    int any = 0;
    for (int i = 0; i < width; ++i) any |= *entry++;
    weight += any != 0 ? 1 : 0;
  }
  return weight;
}

std::vector<std::uint64_t> BlockCode::count_weights(const LimitCheck& check) const {
  std::vector<std::uint64_t> counts(widths_.size() + 1);
  visit_words([&](const trusted::Row& word) {
    check();
    ++counts[weight_of(word)];
  });
  return counts;
}

std::optional<VariableSet> BlockCode::light_support(int distance, const LimitCheck& check) const {
  constexpr double kFewSteps = 1e4;
  constexpr double kMostSyndromes = 1e7;
  const auto size = static_cast<int>(widths_.size());
  if (distance <= 1 || dimension() == 0) return std::nullopt;
  for (const trusted::Row& row : generator_) {
    if (weight_of(row) < distance) return support_of(row);
  }

  const double values = std::pow(field_order(), std::ranges::max(widths_)) - 1;
  const auto syndromes = [&](int weight) { return binomial(size, weight) * std::pow(values, weight); };
  const double by_subsets = binomial(size, distance - 1);
  const double by_meeting =
      syndromes((distance - 1) / 2) <= kMostSyndromes ? 4 * syndromes(distance / 2) : HUGE_VAL;
  if (std::min(by_subsets, word_count()) > kFewSteps && std::ranges::count(widths_, 1) == size &&
      dimension() == size - distance + 1) {
    std::vector<trusted::Row> columns;
    for (Block& block : blocks()) columns.push_back(std::move(block[0]));
    if (represents(field_order(), columns, Matroid({.size = size, .rank = dimension()}), check))
      return std::nullopt;
  }
  if (word_count() <= std::min(by_subsets, by_meeting)) {
    std::optional<VariableSet> support;
    visit_words([&](const trusted::Row& word) {
      check();
      if (!support && weight_of(word) < distance) support = support_of(word);
    });
    return support;
  }
  const std::vector<Block> checks = dual().blocks();
  if (by_meeting < by_subsets) return SyndromeMeeting(*field_, checks, check).support_up_to(distance - 1);
  trusted::Span span(*field_);
  return dependent_set(checks, 0, distance - 1, span, check);
}

std::optional<VariableSet> BlockCode::dependent_blocks(int distance, const LimitCheck& check) const {
  return distance <= 2 ? std::nullopt : dual().light_support(distance, check);
}

bool BlockCode::meets(Distances distances, const LimitCheck& check) const {
  return !light_support(distances.distance, check) && !dependent_blocks(distances.dual, check);
}

}  // namespace clrp
