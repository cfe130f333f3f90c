// The matrices, batches and spans of clrp::rank.
#include "clrp/rank.h"

#include <algorithm>
#include <string>

#include "core/algebra/span_stack.h"
#include "core/api/arguments.h"
#include "core/oracle/large_span.h"
#include "core/oracle/linear_systems.h"
#include "core/oracle/row_ranks.h"

namespace clrp::rank {
namespace {

/// A block at a time, so that it is still in cache when it is eliminated.
template <class Item>
std::vector<std::uint8_t> ranks_by_block(MatrixBatch& block, std::span<const Item> items, std::size_t each) {
  std::vector<std::uint8_t> ranks(require_whole(items.size(), each, "matrices"));
  for (std::size_t done = 0; done < ranks.size(); done += block.size()) {
    const std::size_t count = std::min(block.size(), ranks.size() - done);
    block.load(items.subspan(done * each, count * each));
    block.ranks(std::span(ranks).subspan(done, count));
  }
  return ranks;
}

/// For the rows that a Batch does not take.
std::vector<std::uint8_t> ranks_as_entries(int order, int rows, int columns,
                                           std::span<const std::uint8_t> bytes) {
  const oracle::SharedField field = field_of(usual_field(order));
  oracle::require_matrices(rows, columns);
  if (std::min(rows, columns) > UINT8_MAX)
    throw InputError("these ranks may not fit in a byte: use the function for 32-bit entries");
  const std::size_t each = static_cast<std::size_t>(rows) * columns;
  const std::size_t at_once = each * std::clamp<std::size_t>((1 << 20) / each, 1, simd::kLanePadding);
  std::vector<std::uint8_t> ranks;
  ranks.reserve(require_whole(bytes.size(), each, "matrices"));
  for (std::vector<Entry> entries; !bytes.empty(); bytes = bytes.subspan(entries.size())) {
    entries.assign(bytes.data(), bytes.data() + std::min(at_once, bytes.size()));
    for (const std::uint16_t rank : oracle::matrix_ranks(*field, rows, columns, entries))
      ranks.push_back(static_cast<std::uint8_t>(rank));
  }
  return ranks;
}

void require_room(std::size_t room, std::size_t count) {
  if (room < count)
    throw InputError("the batch needs room for " + std::to_string(count) + " results, not " +
                     std::to_string(room));
}

/// Such objects may be assigned to and destroyed, as the standard library's are.
template <class State>
State& unless_moved_from(const std::unique_ptr<State>& state) {
  if (!state) throw InputError("the object has been moved from");
  return *state;
}

}  // namespace

std::vector<std::uint8_t> matrix_ranks(int field, int rows, int columns,
                                       std::span<const std::uint8_t> entries) {
  if (columns > max_rank(field)) return ranks_as_entries(field, rows, columns, entries);
  MatrixBatch block(Field::of(field), rows, columns, simd::kLanePadding);
  return ranks_by_block(block, entries, block.entries_per_matrix());
}

std::vector<std::uint16_t> matrix_ranks_u32(GaloisField field, int rows, int columns,
                                            std::span<const Entry> entries) {
  return oracle::matrix_ranks(*field_of(field), rows, columns, entries);
}

std::optional<std::vector<Entry>> matrix_solve(GaloisField field, MatrixView a, MatrixView b) {
  return oracle::solve(*field_of(field), view_of(a), view_of(b));
}

std::optional<std::vector<Entry>> matrix_inverse(GaloisField field, MatrixView matrix) {
  return oracle::inverse(*field_of(field), view_of(matrix));
}

std::vector<Entry> matrix_kernel(GaloisField field, MatrixView matrix) {
  return oracle::kernel(*field_of(field), view_of(matrix));
}

std::vector<std::uint8_t> word_ranks(int rows, int columns, std::span<const Word> words) {
  MatrixBatch block(Field::of(2), rows, columns, simd::kLanePadding);
  return ranks_by_block(block, words, rows);
}

struct Batch::State : MatrixBatch {
  using MatrixBatch::MatrixBatch;
};

Batch::Batch(int field, int rows, int columns, std::size_t size)
    : state_(std::make_unique<State>(Field::of(field), rows, columns, size)) {}
Batch::Batch(Batch&& other) noexcept = default;
Batch& Batch::operator=(Batch&& other) noexcept = default;
Batch::~Batch() = default;

std::size_t Batch::size() const { return unless_moved_from(state_).size(); }
void Batch::load(std::span<const std::uint8_t> entries, std::size_t first) {
  unless_moved_from(state_).load(entries, first);
}
void Batch::load_words(std::span<const Word> words, std::size_t first) {
  unless_moved_from(state_).load(words, first);
}
void Batch::set_row(std::size_t matrix, int row, std::span<const std::uint8_t> entries) {
  unless_moved_from(state_).set_row(matrix, row, entries);
}
void Batch::set_word(std::size_t matrix, int row, Word word) {
  unless_moved_from(state_).set_row(matrix, row, word);
}
void Batch::ranks(std::span<std::uint8_t> out) {
  require_room(out.size(), size());
  state_->ranks(out);
}

struct Span::State {
  std::unique_ptr<SpanStack> stack;
};

Span::Span(int field, int columns)
    : state_(std::make_unique<State>(State{SpanStack::make(Field::of(field), columns)})) {}
Span::Span(Span&& other) noexcept = default;
Span& Span::operator=(Span&& other) noexcept = default;
Span::~Span() = default;

int Span::dim() const { return unless_moved_from(state_).stack->dim(); }
std::size_t Span::depth() const { return unless_moved_from(state_).stack->depth(); }
int Span::push(std::span<const std::uint8_t> entries) {
  return unless_moved_from(state_).stack->push(entries);
}
int Span::push_words(std::span<const Word> words) { return unless_moved_from(state_).stack->push(words); }
void Span::pop() { unless_moved_from(state_).stack->pop(); }
void Span::gains(Batch& candidates, std::span<std::uint8_t> out) {
  require_room(out.size(), candidates.size());
  unless_moved_from(state_).stack->gains(*candidates.state_, out);
}

struct WideSpan::State : oracle::LargeSpan {
  using LargeSpan::LargeSpan;
};

WideSpan::WideSpan(GaloisField field, int columns)
    : state_(std::make_unique<State>(field_of(field), columns)) {}
WideSpan::WideSpan(WideSpan&& other) noexcept = default;
WideSpan& WideSpan::operator=(WideSpan&& other) noexcept = default;
WideSpan::~WideSpan() = default;

int WideSpan::dim() const { return unless_moved_from(state_).dim(); }
std::size_t WideSpan::depth() const { return unless_moved_from(state_).depth(); }
int WideSpan::push(std::span<const Entry> entries) { return unless_moved_from(state_).push(entries); }
void WideSpan::pop() { unless_moved_from(state_).pop(); }

std::string_view simd_target() { return simd::target_name(simd::active_target()); }

}  // namespace clrp::rank
