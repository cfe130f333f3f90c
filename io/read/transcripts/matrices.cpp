#include "io/read/transcripts/matrices.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/transcripts/call.h"
#include "io/read/transcripts/scalars.h"

namespace clrp::io {
namespace {

using Entries = std::vector<std::vector<Value>>;

constexpr std::int64_t kLongestSide = 1024;

/// Names with no value stay as they are until some ring takes them.
Collection* matrix_from(Workspace& workspace, Entries rows, std::size_t columns, Ring* ring) {
  const bool is_stated = ring != nullptr;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].size() != columns)
      throw workspace.error(
          fmt::format("row {} of the matrix has {} entries, and not {}", i + 1, rows[i].size(), columns));
    for (const Value& entry : rows[i]) {
      if (!entry.is_scalar())
        throw workspace.error("an entry of a matrix is expected here, and not " + Workspace::describe(entry));
      if (!is_stated) ring = wider_ring(ring, entry);
    }
  }
  Collection* matrix = workspace.make(Collection::Kind::kMatrix);
  matrix->ring = ring;
  matrix->columns = columns;
  for (std::vector<Value>& row : rows) {
    for (Value& entry : ring == nullptr ? std::span<Value>() : row) entry = coerced(workspace, entry, ring);
    matrix->items.emplace_back(workspace.make(Collection::Kind::kVector, std::move(row)));
  }
  return matrix;
}

Entries entries_of(Workspace& workspace, const Collection& rows) {
  Entries entries;
  for (const Value& row : rows.items)
    workspace.count(entries.emplace_back(workspace.ordered_sequence(row).items).size());
  return entries;
}

Collection* zero_matrix(Workspace& workspace, Ring* ring, std::size_t height, std::size_t width) {
  workspace.count(height * width);
  return matrix_from(workspace, Entries(height, std::vector<Value>(width)), width, ring);
}

Ring* take_any_ring(Call& call) {
  std::optional<Value> ring = call.take_named("ring");
  if (!ring) ring = call.take_named("base_ring");
  if (!ring && call.left() > 0 && (call.peek().as<Ring*>() != nullptr || call.peek().symbol()))
    ring = call.take();
  if (!ring) return nullptr;
  if (ring->as<Ring*>() == nullptr)
    throw call.workspace().error("GF(q), QQ or ZZ is expected here, and not " + Workspace::describe(*ring));
  return std::get<Ring*>(*ring);
}

std::optional<std::size_t> take_side(Call& call, const std::string& key) {
  std::optional<Value> side = call.take_named(key);
  if (!side && call.left() > 0 && call.peek().as<mpq_class>() != nullptr) side = call.take();
  return side ? std::optional<std::size_t>(call.workspace().whole(*side, 0, kLongestSide)) : std::nullopt;
}

/// matrix(ring, height, width, entries), where any may be left out, and the entries may be one flat list.
Collection* take_matrix(Call& call) {
  Workspace& workspace = call.workspace();
  std::ignore = call.take_named("sparse");
  Ring* ring = take_any_ring(call);
  const std::optional<std::size_t> height = take_side(call, "nrows");
  const std::optional<std::size_t> width = take_side(call, "ncols");
  if (call.left() == 0 && height) return zero_matrix(workspace, ring, *height, width.value_or(*height));
  const Value data = call.take();
  if (ring == nullptr) ring = take_any_ring(call);
  Collection* matrix = nullptr;
  if (Workspace::collection(data, Collection::Kind::kMatrix) != nullptr ||
      !std::ranges::all_of(workspace.ordered_sequence(data).items, &Value::is_scalar)) {
    matrix = matrix_of(workspace, data, ring);
  } else {
    const std::vector<Value>& flat = workspace.sequence(data).items;
    const std::size_t rows = height.value_or(width && *width > 0 ? flat.size() / *width : 1);
    const std::size_t columns = width.value_or(flat.size() / std::max<std::size_t>(rows, 1));
    if (rows * columns != flat.size())
      throw workspace.error("the entries do not fill the rows of the matrix");
    Entries entries(rows);
    for (std::size_t i = 0; i < flat.size(); ++i) entries[i / columns].push_back(flat[i]);
    matrix = matrix_from(workspace, std::move(entries), columns, ring);
    // OSCAR takes a bare flat list for a column.
    if (!height && workspace.is(Dialect::kJulia)) matrix = transpose_of(workspace, *matrix);
  }
  if (matrix->items.size() != height.value_or(matrix->items.size()) ||
      matrix->columns != width.value_or(matrix->columns))
    throw workspace.error(fmt::format("the entries make {} rows of {}, which is not the shape that is stated",
                                      matrix->items.size(), matrix->columns));
  return matrix;
}

const Collection& take_operand(Call& call) {
  const Value& value = call.take();
  if (call.workspace().is(Dialect::kGap)) return *matrix_of(call.workspace(), value);
  const Collection* matrix = Workspace::collection(value, Collection::Kind::kMatrix);
  if (matrix == nullptr) throw call.unread();
  return *matrix;
}

/// The wider of the two, where one is a field.
Ring* common_ring(const Collection& first, const Collection& second) {
  return first.ring == nullptr || (second.ring != nullptr && second.ring->order > first.ring->order)
             ? second.ring
             : first.ring;
}

/// Macaulay2's map(F^m, F^n, 0).
Collection* take_zero_map(Call& call) {
  Workspace& workspace = call.workspace();
  const std::vector<Value>& target = workspace.sequence(call.take()).items;
  const std::vector<Value>& source = workspace.sequence(call.take()).items;
  if (target.size() != 2 || source.size() != 2 || target[0].as<Ring*>() == nullptr) throw call.unread();
  std::ignore = workspace.whole(call.take(), 0, 0);
  return zero_matrix(workspace, std::get<Ring*>(target[0]), workspace.whole(target[1], 0, kLongestSide),
                     workspace.whole(source[1], 0, kLongestSide));
}

}  // namespace

Collection* matrix_of(Workspace& workspace, const Value& rows, Ring* ring) {
  if (const Collection* matrix = Workspace::collection(rows, Collection::Kind::kMatrix))
    return matrix_from(workspace, entries_of(workspace, *matrix), matrix->columns,
                       ring == nullptr ? matrix->ring : ring);
  Entries entries = entries_of(workspace, workspace.ordered_sequence(rows));
  const std::size_t columns = entries.empty() ? 0 : entries[0].size();
  return matrix_from(workspace, std::move(entries), columns, ring);
}

std::vector<Value>& row_of(const Collection& matrix, std::size_t row) {
  return Workspace::collection(matrix.items[row])->items;
}

Collection* transpose_of(Workspace& workspace, const Collection& matrix) {
  Entries columns(matrix.columns);
  for (std::size_t row = 0; row < matrix.items.size(); ++row) {
    for (std::size_t i = 0; i < matrix.columns; ++i) columns[i].push_back(row_of(matrix, row)[i]);
  }
  return matrix_from(workspace, std::move(columns), matrix.items.size(), matrix.ring);
}

Collection* identity_matrix(Workspace& workspace, Ring* ring, std::size_t size) {
  workspace.count(size * size);
  Entries rows(size, std::vector<Value>(size));
  for (std::size_t i = 0; i < size; ++i) rows[i][i] = mpq_class(1);
  return matrix_from(workspace, std::move(rows), size, ring);
}

Collection* stacked(Workspace& workspace, const Collection& top, const Collection& bottom) {
  if (top.columns != bottom.columns) throw workspace.error("the two matrices do not fit together");
  Entries rows = entries_of(workspace, top);
  std::ranges::move(entries_of(workspace, bottom), std::back_inserter(rows));
  return matrix_from(workspace, std::move(rows), top.columns, common_ring(top, bottom));
}

Collection* side_by_side(Workspace& workspace, const Collection& left, const Collection& right) {
  return transpose_of(workspace,
                      *stacked(workspace, *transpose_of(workspace, left), *transpose_of(workspace, right)));
}

Value matrix_operation(Workspace& workspace, std::string_view sign, const Value& left, const Value& right) {
  const Collection* a = Workspace::collection(left, Collection::Kind::kMatrix);
  const Collection* b = Workspace::collection(right, Collection::Kind::kMatrix);
  if (a == nullptr || b == nullptr) {
    const Value& scalar = a == nullptr ? left : right;
    if (sign != "*" || !scalar.is_scalar())
      throw workspace.unread(
          fmt::format("{} between a matrix and {}", io::quoted(sign), Workspace::describe(scalar)));
    const Collection& matrix = a == nullptr ? *b : *a;
    Entries rows = entries_of(workspace, matrix);
    for (std::vector<Value>& row : rows) {
      for (Value& entry : row) entry = scalar_operation(workspace, "*", scalar, entry);
    }
    return matrix_from(workspace, std::move(rows), matrix.columns, wider_ring(matrix.ring, scalar));
  }
  if (sign == "*" ? a->columns != b->items.size()
                  : a->columns != b->columns || a->items.size() != b->items.size())
    throw workspace.error("the two matrices do not fit together");
  workspace.count(a->items.size() * b->columns);
  Entries rows(a->items.size(), std::vector<Value>(b->columns));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < b->columns; ++j) {
      if (sign != "*") rows[i][j] = scalar_operation(workspace, sign, row_of(*a, i)[j], row_of(*b, i)[j]);
      for (std::size_t k = 0; sign == "*" && k < a->columns; ++k)
        rows[i][j] = scalar_operation(workspace, "+", rows[i][j],
                                      scalar_operation(workspace, "*", row_of(*a, i)[k], row_of(*b, k)[j]));
    }
  }
  return matrix_from(workspace, std::move(rows), b->columns, common_ring(*a, *b));
}

std::optional<Value> matrix_function(Call& call) {
  Workspace& workspace = call.workspace();
  if (call.is(" matrix Matrix zero_matrix ")) return take_matrix(call);
  if (call.is(" column_matrix ")) return transpose_of(workspace, *take_matrix(call));
  if (call.is(" map ") && workspace.is(Dialect::kMacaulay2)) return take_zero_map(call);
  if (call.is(" identity_matrix ")) {
    Ring* ring = take_any_ring(call);
    return identity_matrix(workspace, ring, workspace.whole(call.take(), 0, kLongestSide));
  }
  if (call.is(" vector Vector ")) {
    Ring* ring = take_any_ring(call);
    return matrix_of(workspace, workspace.make(Collection::Kind::kList, {call.take()}), ring)->items[0];
  }
  if (call.is(" TransposedMat ")) {
    Collection* rows = transpose_of(workspace, take_operand(call));
    rows->kind = Collection::Kind::kList;
    return rows;
  }
  if (call.is(" transpose .transpose .T permutedims ")) return transpose_of(workspace, take_operand(call));
  if (call.is(" sub substitute promote .change_ring change_base_ring ")) {
    Ring* ring = take_any_ring(call);
    const Value value = call.take();
    if (ring == nullptr) ring = take_any_ring(call);
    if (ring == nullptr) throw call.unread();
    return value.is_scalar() ? coerced(workspace, value, ring) : matrix_of(workspace, value, ring);
  }
  if (!call.is(" .augment hcat .stack vcat ") ||
      Workspace::collection(call.peek(), Collection::Kind::kMatrix) == nullptr)
    return std::nullopt;
  const Collection& first = take_operand(call);
  const Collection& second = take_operand(call);
  return call.is(" .augment hcat ") ? side_by_side(workspace, first, second)
                                    : stacked(workspace, first, second);
}

}  // namespace clrp::io
