#include "io/read/batch_reader.h"

#include <fmt/format.h>

#include "io/read/graphs/graph_reader.h"

namespace clrp::io {
namespace {

/// Marks and graph6 have no names, and none of these signs.
std::string_view content_of(std::string_view text, bool is_table,
                            const std::optional<RankHeader>& header = {}) {
  return is_table ? without_table_comment(text, header && header->first_column > 0)
                  : trimmed(text.substr(0, std::min(text.find_first_of("#%"), text.find("//"))));
}

}  // namespace

BatchReader::BatchReader(InputFile& file, const BatchFormat& format, Warn warn)
    : format_(format), warn_(std::move(warn)) {
  if (format.is_graph6) return;
  if (format.bases_rank) bases_.emplace(format.size.value_or(0), *format.bases_rank);
  std::optional<Place> title;
  while (const std::optional<std::string_view> bytes = file.read_line()) {
    const Place place{file.name(), file.line_number()};
    opening_.append(*bytes) += '\n';
    std::string text;
    try {
      text = clean_text(std::string(*bytes), place, Tabs::kKept);
    } catch (const InputError&) {
      file.unread_line(*bytes);  // to be reported as a bad line
      return;
    }
    const TableRow row({content_of(text, !bases_, header_), place});
    if (is_filler(row)) continue;
    if (!bases_ && !header_) {
      header_ = RankHeader::of_row(row);
      if (header_) continue;
    }
    if (bases_ || header_ || row.looks_like_data()) {
      if (title && !header_ && warn_) warn_(title->message("this line is taken as a title"));
      file.unread_line(*bytes);
      return;
    }
    title = place;
  }
  if (title || header_)
    throw title.value_or(Place{file.name()})
        .error("there is no row of ranks here or below: ranks are whole numbers");
  if (warn_) warn_(Place{file.name()}.message("the batch is empty, or holds only comments"));
}

void BatchReader::warn_once(std::atomic<bool>& has_warned, const std::string& message) const {
  if (warn_ && !has_warned.exchange(true)) warn_(message);
}

const BasesReader& BatchReader::bases_reader() const {
  if (!bases_) throw std::logic_error("the lines of this batch are not bases");
  return *bases_;
}

bool BatchReader::read_marks(std::string_view bytes, Place place, BasisMarks::Marks& bases) const {
  if (bases_reader().read_quickly(bytes, bases)) return true;
  const std::string text = clean_text(std::string(bytes), place);
  if (content_of(text, false).empty()) return false;
  bases = bases_reader().read({content_of(text, false), place});
  return true;
}

std::optional<NamedRanks> BatchReader::read(std::string_view bytes, Place place) const {
  const std::string text = clean_text(std::string(bytes), place, bases_ ? Tabs::kAsSpaces : Tabs::kKept);
  const Line line{content_of(text, !bases_ && !format_.is_graph6, header_), place};
  if (line.text.empty()) return std::nullopt;
  if (format_.is_graph6)
    return NamedRanks{std::string(line.text.substr(line.text.rfind('<') + 1)), read_graph6(line)};
  if (bases_) return NamedRanks{"", bases_->statement_of(bases_->read(line))};
  const TableRow row(line);
  if (is_filler(row)) return std::nullopt;
  NamedRanks ranks = read_rank_row(row, header_, format_.order, [&](const std::string& message) {
    warn_once(has_warned_of_order_, message);
  });
  if (format_.size && *format_.size != ranks.statement.size())
    throw place.error(
        fmt::format("it has {} variables, but --size is {}", ranks.statement.size(), *format_.size));
  if (ranks.statement.size() == 1 && !format_.size) {
    warn_once(has_warned_of_column_,
              place.message("a single number is read as a question on one variable; for one rank vector in a "
                            "column, leave out --format ranks"));
  }
  return ranks;
}

}  // namespace clrp::io
