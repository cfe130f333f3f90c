#include "search/methods/matroid/assembly.h"

#include <algorithm>
#include <ranges>

namespace clrp::matroid {

Matrix assembled(const Matroid& matroid, const Decomposition& split, std::span<const Matrix> pieces) {
  Matrix columns(matroid.size(), Vector(matroid.rank()));
  int rows = 0;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    for (std::size_t place = 0; const int element : split.pieces[i].elements)
      std::ranges::copy(pieces[i][place++], columns[element].begin() + rows);
    rows += split.pieces[i].rows().size();
  }
  for (const Decomposition::Removal& removal : std::views::reverse(split.removals)) {
    const bool has_twin = removal.twin != Decomposition::Removal::kNoTwin;
    if (removal.is_contracted) {
      if (has_twin) columns[removal.twin][rows] = 1;
      columns[removal.element][rows++] = 1;
    } else if (has_twin) {
      columns[removal.element] = columns[removal.twin];
    }
  }
  return columns;
}

}  // namespace clrp::matroid
