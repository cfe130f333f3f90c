// The calls that make linear codes. A code stands for a matrix whose rows generate it.
#include "core/algebra/elimination.h"
#include "io/read/transcripts/call.h"
#include "io/read/transcripts/labels.h"
#include "io/read/transcripts/matrices.h"

namespace clrp::io {
namespace {

/// Its rows, then in GUAVA perhaps a name, and then perhaps its field.
Collection* take_code_matrix(Call& call) {
  const Value rows = call.take();
  if (call.left() == 2 && call.peek().as<std::string>() != nullptr) call.take();
  const bool has_field = call.left() > 0 && call.peek().as<Ring*>() != nullptr;
  return matrix_of(call.workspace(), rows, has_field ? std::get<Ring*>(call.take()) : nullptr);
}

Collection* dual_of_rows(Call& call, const Collection& matrix) {
  Workspace& workspace = call.workspace();
  const PlainMatrix plain = plain_matrix(workspace, matrix);
  if (plain.field == 0) throw call.unread();
  Matrix rows;
  for (const std::vector<mpq_class>& row : plain.rows) {
    Vector& entries = rows.emplace_back();
    for (const mpq_class& entry : row) entries.push_back(static_cast<Element>(entry.get_num().get_ui()));
  }
  workspace.count(matrix.columns * matrix.columns);
  Collection* dual = workspace.make(Collection::Kind::kMatrix);
  dual->ring = matrix.ring;
  dual->columns = matrix.columns;
  for (const Vector& word :
       orthogonal_complement(matrix.ring->field(), std::move(rows), static_cast<int>(matrix.columns))) {
    Collection* row = workspace.make(Collection::Kind::kVector);
    for (const Element entry : word) row->items.emplace_back(FieldElement{matrix.ring, entry});
    dual->items.emplace_back(row);
  }
  return dual;
}

}  // namespace

std::optional<Value> code_function(Call& call) {
  if (call.is(" LinearCode codes.LinearCode GeneratorMatCode .generator_matrix GeneratorMat "))
    return take_code_matrix(call);
  if (call.is(" CheckMatCode codes.from_parity_check_matrix .dual_code DualCode "))
    return dual_of_rows(call, *take_code_matrix(call));
  return std::nullopt;
}

}  // namespace clrp::io
