#include "io/read/code_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/pasted_matrix.h"
#include "io/read/transcripts/code_transcript.h"
#include "io/read/typed/comments.h"
#include "io/read/typed/matrix_reader.h"

namespace clrp::io {
namespace {

constexpr std::string_view kAskForField =
    "a code needs a finite field: start with a line such as 'matrix: GF(256)', or give --field";

oracle::LinearCode code_of_rows(const MatrixForm& form, const MatroidBuilder::Rows& rows, Place place) {
  if (rows.empty() || rows[0].empty()) throw place.error("the matrix has no rows");
  if (rows[0].size() > oracle::kMaxColumns)
    throw place.error(
        fmt::format("there are {} columns, but the limit is {}", rows[0].size(), oracle::kMaxColumns));
  std::vector<oracle::Entry> entries;
  for (const std::vector<mpq_class>& row : rows) {
    for (const mpq_class& entry : row)
      entries.push_back(static_cast<oracle::Entry>(entry.get_num().get_ui()));
  }
  return {form.field(), {static_cast<int>(rows.size()), static_cast<int>(rows[0].size()), entries}};
}

MatrixForm with_flags(MatrixForm form, const CodeOptions& given, Place place) {
  if (const std::optional<std::string>& field = given.field;
      field && read_field_order(*field, {"--field"}) != form.order)
    throw place.error(fmt::format("the matrix is over GF({}), but --field is {}", form.order, *field));
  form.is_hexadecimal = form.is_hexadecimal || given.is_hexadecimal;
  if (!given.polynomial) return form;
  const std::uint32_t polynomial = read_polynomial(*given.polynomial, form.order, Place{"--polynomial"});
  if (form.polynomial != 0 && form.polynomial != polynomial)
    throw place.error("the matrix has another polynomial than --polynomial");
  form.polynomial = polynomial;
  return form;
}

/// A declaration in C may give its rows as one flat list, or leave zeros out.
void require_declared_shape(const Wrapping& wrapping, const MatroidBuilder::Rows& rows) {
  const std::vector<std::optional<std::int64_t>>& sides = wrapping.sides;
  if (sides.empty() || rows.empty()) return;
  if (sides.size() != 2)
    throw wrapping.place.error("an array needs two sides, as in g[2][4], to show its rows");
  const std::int64_t height = std::ssize(rows);
  const std::int64_t width = std::ssize(rows[0]);
  if (sides[0].value_or(height) != height || sides[1].value_or(width) != width ||
      (height == 1 && !sides[0] && !sides[1]))
    throw wrapping.place.error(fmt::format(
        "the entries make a {} by {} matrix, which is not what is declared: put each row in braces, in full",
        height, width));
}

oracle::LinearCode read_typed_code(std::vector<Line> lines, const CodeOptions& given,
                                   const ReadOptions& options) {
  const Place start = lines.front().place;
  const auto has_field = [](const Line& line) {
    const std::optional<Heading> heading = heading_of(line.text);
    return heading && heading->key == Key::kMatrix;
  };
  const bool is_bare = std::ranges::none_of(lines, has_field);
  const Wrapping wrapping = unwrap_rows(lines);
  const std::uint32_t order = given.field ? read_field_order(*given.field, {"--field"}) : wrapping.order;
  const std::string heading = fmt::format("matrix: {}", order);
  if (is_bare && order == 0) throw start.error(kAskForField);
  if (is_bare) lines.insert(lines.begin(), {heading, start});
  const Layout layout(std::move(lines), true, options);
  const Entry* head = nullptr;
  std::vector<const Entry*> rows;
  for (const Entry& entry : layout.entries()) {
    if (entry.key == Key::kRow) {
      rows.push_back(&entry);
    } else if (entry.key == Key::kMatrix && head == nullptr) {
      head = &entry;
    } else if (entry.key != Key::kElements) {
      throw entry.place().error("a code is one matrix, and this line is not one of its rows");
    }
  }
  if (head == nullptr) throw start.error(kAskForField);
  const MatrixForm stated = read_matrix_form(*head);
  if (stated.order == 0) throw head->place().error("a code needs a finite field, and not the rationals");
  const MatrixForm form = with_flags(stated, given, head->place());
  if (wrapping.order != 0 && (wrapping.order != form.order || !form.field()->has_usual_polynomial()))
    throw wrapping.place.error(fmt::format("this is not the generator of {}", form.field()->name()));
  const TypedMatrix matrix =
      read_rows(rows, form, options.check, [](const std::string& doubt) { throw InputError(doubt); });
  require_declared_shape(wrapping, matrix.rows);
  if (matrix.first_reduced && options.warn)
    options.warn(matrix.first_reduced->message(fmt::format("the entries are taken modulo {}", form.order)));
  return code_of_rows(form, matrix.rows, head->place());
}

oracle::LinearCode read_row_space(std::string bytes, std::string_view file, const CodeOptions& given,
                                  const ReadOptions& options) {
  const std::string text = clean_text(std::move(bytes), {file}, Tabs::kKept);
  Uncommented uncommented = without_comments(text);
  std::ranges::replace(uncommented.text, '\t', ' ');
  std::vector<Line> lines = lines_of(uncommented.text, file);
  if (lines.empty()) throw Place{file}.error("the file is empty, or holds only comments");
  const bool has_keyword = std::ranges::any_of(lines, [](const Line& line) {
    const std::optional<Heading> heading = heading_of(line.text);
    return heading && !heading->is_assignment;
  });
  if (const std::optional<Dialect> dialect = has_keyword ? std::nullopt : dialect_of_code(uncommented.text)) {
    if (given.polynomial || given.is_hexadecimal)
      throw Place{file}.error(
          "a transcript builds its own field, so it takes neither --polynomial nor --hex");
    const PlainMatrix matrix = read_code_transcript(script_of(text, file, *dialect, options.check), options);
    return code_of_rows(with_flags({static_cast<std::uint32_t>(matrix.field)}, given, {file}), matrix.rows,
                        {file});
  }
  if (uncommented.open_comment != 0)
    throw Place{file, uncommented.open_comment}.error("a comment starts here, and never ends");
  return read_typed_code(std::move(lines), given, options);
}

}  // namespace

oracle::LinearCode read_code(std::string bytes, std::string_view file, const CodeOptions& given,
                             const ReadOptions& options) {
  const oracle::LinearCode rows = read_row_space(std::move(bytes), file, given, options);
  return given.is_check_matrix ? rows.dual() : rows;
}

}  // namespace clrp::io
