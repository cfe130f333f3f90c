#include "io/read/transcripts/labels.h"

#include <algorithm>

#include "io/read/transcripts/matrices.h"
#include "io/read/transcripts/scalars.h"

namespace clrp::io {

std::string label_of(Workspace& workspace, const Value& element, int depth) {
  workspace.count(1);
  if (const auto* number = element.as<mpq_class>()) return number->get_str();
  if (const auto* text = element.as<std::string>(); text != nullptr && !text->empty() && text->size() <= 1024)
    return *text;
  if (const std::optional<std::string> name = element.symbol()) return *name;
  const Collection* parts = Workspace::collection(element);
  if (parts == nullptr || parts->items.empty() || parts->kind >= Collection::Kind::kDictionary || depth > 2)
    throw workspace.error("an element is a number, a name, a string or a tuple of those, and not " +
                          Workspace::describe(element));
  std::vector<std::string> labels;
  labels.reserve(parts->items.size());
  for (const Value& part : parts->items) labels.push_back(label_of(workspace, part, depth + 1));
  // {a,b} and {b,a} are one set.
  if (!parts->is_ordered) std::ranges::sort(labels);
  std::string label;
  for (const std::string& part : labels) label.append(label.empty() ? "" : "-").append(part);
  if (label.size() > 1024) throw workspace.error("the name of an element is too long");
  return label;
}

std::vector<std::string> labels_of(Workspace& workspace, const Value& list) {
  std::vector<std::string> labels;
  for (const Value& item : workspace.sequence(list).items) labels.push_back(label_of(workspace, item));
  return labels;
}

PlainMatrix plain_matrix(Workspace& workspace, const Collection& matrix) {
  Ring* ring = matrix.ring == nullptr ? workspace.rationals() : matrix.ring;
  PlainMatrix plain{ring->order};
  for (std::size_t row = 0; row < matrix.items.size(); ++row) {
    plain.rows.emplace_back();
    for (const Value& entry : row_of(matrix, row)) {
      const Value member = coerced(workspace, entry, ring);
      plain.rows.back().push_back(ring->order == 0 ? std::get<mpq_class>(member)
                                                   : mpq_class(std::get<FieldElement>(member).value));
    }
  }
  if (plain.rows.empty()) plain.rows.emplace_back(matrix.columns);
  return plain;
}

}  // namespace clrp::io
