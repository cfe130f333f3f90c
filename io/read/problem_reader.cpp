#include "io/read/problem_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/cai_reader.h"
#include "io/read/graphs/dot_reader.h"
#include "io/read/graphs/graph_reader.h"
#include "io/read/tables/rank_table.h"
#include "io/read/transcripts/gap_reader.h"
#include "io/read/transcripts/pasted_matroid.h"
#include "io/read/typed/keyword_reader.h"
#include "io/read/typed/matroid_reader.h"

namespace clrp::io {
namespace {

/// GAP's own reader knows ranges, sessions and nested lists. Any other list is left to the reader of tables.
bool needs_gap_reader(std::span<const Line> lines) {
  std::ptrdiff_t lists = 0;
  for (const Line& line : lines) {
    if (has(line.text, "gap>") || (has(line.text, "..") && !has(line.text, "...")) ||
        line.text.ends_with('\\'))
      return looks_like_gap(lines);
    lists += line.text.starts_with("In[") || line.text.starts_with("Out[")
                 ? 0
                 : std::ranges::count(line.text, '[');
  }
  const bool is_numbered_list = lines.front().text.starts_with('[') && has(lines.front().text, "(");
  return lists > 1 && looks_like_gap(lines) && !is_numbered_list;
}

Statement read_statement(std::string& text, std::string_view file, const ReadOptions& options) {
  if (!options.access_structure && looks_like_dot(text)) return read_dot(text, file, options);
  std::vector<Line> lines = content_lines(text, file);
  if (std::ranges::all_of(lines, [](const Line& line) {
        return line.text.find_first_not_of(" \t") == std::string_view::npos;
      }))
    throw Place{file}.error("the file is empty, or holds only comments");
  if (looks_like_cai(lines)) {
    std::ranges::replace(text, '\t', ' ');
    return read_cai(content_lines(text, file), options);
  }
  if (options.edge_lists == EdgeLists::kAlways ||
      (options.edge_lists == EdgeLists::kPreferred && looks_like_edge_list(lines)))
    return read_edge_list(lines);
  if (!options.access_structure && std::ranges::all_of(lines, &looks_like_graph6, &Line::text)) {
    if (lines.size() > 1)
      throw lines[1].place.error("several graphs are a batch, which needs --format graph6");
    return read_graph6(lines.front());
  }
  if (!options.access_structure && std::ranges::none_of(lines, &has_keyword)) {
    const bool is_pasted = looks_like_pasted_matroid(lines);
    if (is_pasted || has_matroid_keyword(lines)) {
      std::ranges::replace(text, '\t', ' ');
      lines = content_lines(text, file);
      return is_pasted ? read_pasted_matroid(lines, options) : read_matroid(lines, options);
    }
  }
  const bool is_gap = options.access_structure || needs_gap_reader(lines);
  if (!is_gap && std::ranges::none_of(lines, &has_keyword) && looks_like_rank_table(lines)) {
    std::erase_if(lines,
                  [](const Line& line) { return line.text.starts_with('%') || line.text.starts_with("//"); });
    for (Line& line : lines)
      line.text = trimmed(line.text.substr(0, std::min(line.text.find('%'), line.text.find("//"))));
    return read_rank_table(lines, false, options.order, options.warn, options.check);
  }

  if (has(text, "\t")) {
    std::ranges::replace(text, '\t', ' ');
    lines = content_lines(text, file);
  }
  if (options.access_structure) return read_gap_access_structure(lines, options.size);
  return is_gap || (looks_like_gap(lines) && std::ranges::none_of(lines, &has_keyword) &&
                    !has(lines.front().text, "("))
             ? read_gap_problem(lines, options.order, options.warn)
             : read_keyword_problem(std::move(lines), options);
}

Statement read_statement_or_edges(std::string& text, std::string_view file, const ReadOptions& options) {
  try {
    return read_statement(text, file, options);
  } catch (const InputError&) {
    const std::vector<Line> lines = content_lines(text, file);
    if (options.edge_lists != EdgeLists::kIfNothingElse || lines.empty() || !looks_like_edge_list(lines))
      throw;
    return read_edge_list(lines);
  }
}

}  // namespace

Statement read_problem(std::string bytes, std::string_view file, const ReadOptions& options) {
  std::string text = clean_text(std::move(bytes), {file}, Tabs::kKept);
  Statement statement = read_statement_or_edges(text, file, options);
  if (options.size && *options.size != statement.size())
    throw Place{file}.error(
        fmt::format("it has {} variables, but --size is {}", statement.size(), *options.size));
  return statement;
}

}  // namespace clrp::io
