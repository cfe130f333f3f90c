#include "io/read/problem_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/cai_reader.h"
#include "io/read/graphs/dot_reader.h"
#include "io/read/graphs/edge_list_reader.h"
#include "io/read/graphs/graph_reader.h"
#include "io/read/tables/rank_table.h"
#include "io/read/transcripts/gap_reader.h"
#include "io/read/transcripts/matroid_transcript.h"
#include "io/read/typed/comments.h"
#include "io/read/typed/keyword_reader.h"
#include "io/read/typed/matroid_reader.h"

namespace clrp::io {
namespace {

/// What a reader made of a file that may be of another kind. Its warnings wait until it is chosen.
struct Attempt {
  std::optional<Statement> statement;
  std::string error;
  std::vector<std::string> warnings;

  template <class Read>
  Attempt(ReadOptions options, const Read& read) {
    options.warn = [this](const std::string& message) { warnings.push_back(message); };
    try {
      statement = read(options);
    } catch (const InputError& refusal) {
      error = refusal.what();
    }
  }

  Statement take(const Warn& warn) && {
    if (!statement) throw InputError(error);
    for (const std::string& message : warn ? warnings : std::vector<std::string>()) warn(message);
    return std::move(*statement);
  }
};

/// Tells the kinds of file apart, in the order of docs/grammar.md.
class FileReader {
 public:
  FileReader(std::string text, std::string_view file) : text_(std::move(text)), file_(file) {}

  Statement read(const ReadOptions& options) {
    if (options.access_structure) return read_gap(text_, file_, options);
    if (looks_like_dot(text_)) return read_dot(text_, file_, options);
    if (options.edge_lists == EdgeLists::kAlways) return read_edge_list(text_, file_, options);
    uncommented_ = without_comments(text_);
    std::ranges::replace(uncommented_.text, '\t', ' ');
    lines_ = lines_of(uncommented_.text, file_);
    if (!lines_.empty() && std::ranges::all_of(lines_, &looks_like_graph6, &Line::text)) {
      if (lines_.size() > 1)
        throw lines_[1].place.error("several graphs are a batch, which needs --format graph6");
      return read_graph6(lines_.front());
    }
    if (looks_like_cai(lines_)) return read_cai(lines_, options);
    if (has(uncommented_.text, "atroid") || has(uncommented_.text, "clrp = ")) {
      if (const std::optional<Script> script = matroid_script(text_, file_, options.check))
        return read_matroid_transcript(*script, options);
    }
    bool is_matroid = false;
    for (const Line& line : lines_) {
      const std::optional<Heading> heading = heading_of(line.text);
      // Programs assign to a name such as ranks, and tables have rows and titles that start with rank or row.
      if (!heading || (heading->is_assignment && heading->key == Key::kRanks) || heading->key == Key::kRank ||
          heading->key == Key::kRow)
        continue;
      if (!is_of_matroids(heading->key)) return read_typed(false, options);
      is_matroid = true;
    }
    return is_matroid ? read_typed(true, options) : read_without_keywords(options);
  }

 private:
  Statement read_typed(bool is_matroid, const ReadOptions& options) {
    if (uncommented_.open_comment != 0)
      throw Place{file_, uncommented_.open_comment}.error("a comment starts here, and never ends");
    const Layout layout(std::move(lines_), is_matroid, options);
    if (layout.entries().empty()) throw Place{file_}.error("the file is empty, or holds only comments");
    return is_matroid ? read_matroid(layout, options) : read_keyword_problem(layout, options);
  }

  Statement read_numbers_or_constraints(const ReadOptions& options) {
    if (looks_like_gap(text_, options.check)) return read_gap(text_, file_, options);
    std::vector<Line> rows = lines_of(text_, file_);
    for (Line& row : rows) row.text = without_table_comment(row.text);
    std::erase_if(rows, [](const Line& row) { return row.text.empty(); });
    return looks_like_rank_table(rows)
               ? read_rank_table(rows, false, options.order, options.warn, options.check)
               : read_typed(false, options);
  }

  /// Two columns may be edges or ranks, which only the command can tell.
  Statement read_without_keywords(const ReadOptions& options) {
    const auto as_edges = [&] {
      return Attempt(options, [&](const ReadOptions& own) { return read_edge_list(text_, file_, own); });
    };
    const auto as_other = [&] {
      return Attempt(options, [&](const ReadOptions& own) { return read_numbers_or_constraints(own); });
    };
    const bool has_several_lines = lines_.size() > 1;
    const bool has_formulas =
        std::ranges::any_of(std::string_view(uncommented_.text).substr(text_.starts_with("sep=") ? 4 : 0),
                            [](char c) { return c >= '<' && c <= '>'; }) ||
        has(uncommented_.text, "[[[") || has(uncommented_.text, "[ [ [");
    if (options.edge_lists == EdgeLists::kPreferred) {
      Attempt edges = as_edges();
      if (edges.statement) return std::move(edges).take(options.warn);
      Attempt other = as_other();
      return std::move((other.statement && other.statement->kind != Kind::kGeneral) || has_formulas ? other
                                                                                                    : edges)
          .take(options.warn);
    }
    Attempt other = as_other();
    const bool could_be_edges = !has_formulas && (!other.statement || other.statement->gives_ranks());
    if (!could_be_edges || (other.statement && options.edge_lists == EdgeLists::kNever))
      return std::move(other).take(options.warn);
    Attempt edges = as_edges();
    if (edges.statement && other.statement) {
      other.warnings.push_back(Place{file_}.message(
          "this is read as ranks, though `ratio` and --format edges read it as a graph"));
    } else if (edges.statement && options.edge_lists == EdgeLists::kNever) {
      other.error += "; to read the file as a graph, add --format edges";
    } else if (edges.statement) {
      return std::move(edges).take(options.warn);
    } else if (!other.statement && options.edge_lists != EdgeLists::kNever && has_several_lines) {
      other.error += "\n  nor is it a graph: " + edges.error;
    }
    return std::move(other).take(options.warn);
  }

  std::string text_;
  std::string_view file_;
  Uncommented uncommented_;
  std::vector<Line> lines_;
};

}  // namespace

Statement read_problem(std::string bytes, std::string_view file, const ReadOptions& options) {
  Statement statement = FileReader(clean_text(std::move(bytes), {file}, Tabs::kKept), file).read(options);
  if (options.size && *options.size != statement.size())
    throw Place{file}.error(
        fmt::format("it has {} variables, but --size is {}", statement.size(), *options.size));
  return statement;
}

}  // namespace clrp::io
