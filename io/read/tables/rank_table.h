// Rank vectors as rows of a table, which may have a title, a header that names the sets, and names for its
// rows.
#pragma once

#include "core/base/limit_check.h"
#include "io/read/common/rank_reader.h"
#include "io/read/tables/rank_header.h"

namespace clrp::io {

struct NamedRanks {
  std::string name;
  Statement statement;
};

/// A comment starts at #, %, or //, unless that is in the name of a row or in the first label of a header.
[[nodiscard]] std::string_view without_table_comment(std::string_view line, bool has_name_column = false);

/// Whether the row has no numbers, or is a remark of the program that printed them.
[[nodiscard]] bool is_filler(const TableRow& row);

[[nodiscard]] NamedRanks read_rank_row(const TableRow& row, const std::optional<RankHeader>& header,
                                       RankOrder order, const Warn& warn);

/// Whether the lines have numbers, and nothing that another kind of file would have.
[[nodiscard]] bool looks_like_rank_table(std::span<const Line> lines);

/// One rank vector: a row, a column, or a list over several lines. With `is_declared`, the file has said
/// that all these lines are one.
[[nodiscard]] Statement read_rank_table(std::span<const Line> lines, bool is_declared, RankOrder order,
                                        const Warn& warn, const LimitCheck& check);

}  // namespace clrp::io
