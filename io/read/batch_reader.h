// Files with a question on each line.
#pragma once

#include <atomic>

#include "io/read/tables/rank_table.h"
#include "io/text/input_file.h"

namespace clrp::io {

struct BatchFormat {
  /// The rank of the matroids, if the lines are bases and not rank vectors.
  std::optional<int> bases_rank;
  /// The number of variables, if the user gave it.
  std::optional<int> size;
  RankOrder order = RankOrder::kUnstated;
  bool is_graph6 = false;
};

class BatchReader {
 public:
  /// Reads the file up to its first question, past any title and header.
  BatchReader(InputFile& file, const BatchFormat& format, Warn warn);

  /// What the constructor read. From that alone, another reader comes out the same.
  [[nodiscard]] const std::string& opening() const { return opening_; }

  /// Nothing for a line that is blank or a comment. Any thread may call it.
  [[nodiscard]] std::optional<NamedRanks> read(std::string_view bytes, Place place) const;

  /// These two are only for lines of bases. Returns false for a line that is blank or a comment.
  [[nodiscard]] bool read_marks(std::string_view bytes, Place place, BasisMarks::Marks& bases) const;
  [[nodiscard]] const BasisMarks& layout() const { return bases_reader().layout(); }

 private:
  [[nodiscard]] const BasesReader& bases_reader() const;
  void warn_once(std::atomic<bool>& has_warned, const std::string& message) const;

  BatchFormat format_;
  Warn warn_;
  std::string opening_;
  std::optional<BasesReader> bases_;
  std::optional<RankHeader> header_;
  mutable std::atomic<bool> has_warned_of_order_ = false;
  mutable std::atomic<bool> has_warned_of_column_ = false;
};

}  // namespace clrp::io
