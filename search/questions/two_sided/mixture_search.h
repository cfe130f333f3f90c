// Codes from parts (parts/part_search.h), as a method that aims at several rates in turn.
#pragma once

#include "search/questions/two_sided/sides.h"

namespace clrp {

class MixtureSearch final : public Method {
 public:
  struct Aim {
    /// Aims with the same sizes share their statement, and so their parts.
    IntegerVector sizes;
    trusted::Point target;
    /// The shortfall that would close the gap there, and the largest that is worth a code.
    double enough = 0;
    double to_beat = 1000;
  };

  struct Asker {
    std::function<std::vector<Aim>()> aims;
    /// It must have rates.
    std::function<Statement(const IntegerVector& sizes)> statement;
    std::function<void(parts::MixedCode)> found;
  };

  /// The control must outlive it.
  MixtureSearch(Asker asker, std::vector<int> fields, const RunControl& control)
      : asker_(std::move(asker)), fields_(std::move(fields)), control_(control) {}

  Work advance(Work credit) override;
  void wind_up(const RunControl& grace) override;
  [[nodiscard]] Bytes saved() const override;
  void restore(std::string_view saved) override { saved_ = decode<std::map<IntegerVector, Bytes>>(saved); }

 private:
  parts::PartSearch& search_for(const IntegerVector& sizes);
  void build(const Aim& aim, const RunControl& control);

  Asker asker_;
  std::vector<int> fields_;
  const RunControl& control_;
  std::map<IntegerVector, parts::PartSearch> searches_;
  /// The parts of those that have not been resumed yet.
  std::map<IntegerVector, Bytes> saved_;
  Work spent_ = 0;
};

}  // namespace clrp
