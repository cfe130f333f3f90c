#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/algebra/subspace.h"
#include "core/statement/proof.h"
#include "core/statement/statement.h"
#include "io/text/input_file.h"
#include "io/text/text.h"

namespace clrp::io {

/// One JSON object of a saved result. Only `code` or `proof` is needed, so people can write their own by
/// hand.
struct SavedResult {
  Place place;
  std::optional<int> field;
  std::vector<std::string> variables;
  ClassOptions options;
  /// The dimensions that the result claims for its code.
  std::vector<int> dims;
  /// The line of the batch that it answers, or zero.
  std::size_t batch_line = 0;
  /// As written: nothing says yet that these are rows of one length, or field elements.
  std::optional<std::vector<std::vector<std::vector<std::int64_t>>>> code;

  std::optional<Proof> proof;
  /// What `ratio` claims.
  std::optional<std::string> lower;
  std::optional<std::string> upper;

  /// Throws InputError if there is no code, or it is not a list of matrices over this field.
  [[nodiscard]] Arrangement arrangement(const Field& over) const;
};

/// The next object, which may span lines; nothing at the end of the file.
[[nodiscard]] std::optional<SavedResult> read_result(InputFile& file);

}  // namespace clrp::io
