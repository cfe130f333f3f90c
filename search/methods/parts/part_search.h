// Builds large codes from small parts, by column generation: a linear program mixes the parts found so far,
// and its prices direct the annealer to the next. It can only find codes, and never shows that there is none.
#pragma once

#include <list>

#include "core/encoding/encoding.h"
#include "core/problem/result.h"
#include "search/methods/parts/annealer.h"
#include "search/methods/parts/part_pool.h"

namespace clrp::parts {

/// Verified by the trusted base.
struct MixedCode {
  Arrangement code;
  Mixture mixture;
  std::int64_t scale = 1;
  trusted::Point rates;
};

class PartSearch {
 public:
  /// The statement must have rates. The control must outlive the search.
  PartSearch(Statement statement, const std::vector<int>& fields, const RunControl& control);
  PartSearch(const PartSearch&) = delete;
  PartSearch& operator=(const PartSearch&) = delete;
  ~PartSearch() = default;

  /// Works for about `credit`, or until the shortfall is `enough`, and adds its work to `spent`. Returns the
  /// shortfall: how much must be added to every rate of the target for a mixture to achieve it.
  double approach(const trusted::Point& target, double enough, Work credit, Work& spent);
  /// Whether the last approach ended with no better part in sight.
  [[nodiscard]] bool is_stalled() const;

  /// Of the mixture that comes closest to the target, if its shortfall is below `to_beat` and it is new.
  [[nodiscard]] std::optional<MixedCode> best_code(const trusted::Point& target, double to_beat,
                                                   const RunControl& control);

  /// The parts, for a checkpoint.
  [[nodiscard]] Bytes saved() const;
  void restore(std::string_view saved);

 private:
  /// How far the search over one field has come, for one target.
  struct Effort {
    int level = 0;
    Work credit = 0;
    double shortfall = 1e9;
    /// Of the last mixture whose code was asked for.
    double built = 1e9;
    /// A running mean of the prices.
    std::vector<double> steady_prices;
  };

  struct FieldSearch {
    const Field* field;
    PartPool pool;
    std::map<trusted::Point, Effort> efforts;
  };

  void add_additive_schemes(FieldSearch& search) const;
  void advance(FieldSearch& search, const trusted::Point& target, double enough);
  [[nodiscard]] std::vector<Pricing> runs_for(const FieldSearch& search, const Effort& effort,
                                              const std::vector<double>& prices);

  [[nodiscard]] std::optional<MixedCode> code_of(const SymmetricModel& model, const FieldSearch& search,
                                                 const trusted::Point& target,
                                                 const RunControl& control) const;

  Statement statement_;
  const RunControl* control_;
  /// Nothing if the problem has too many conditions.
  std::optional<SymmetricModel> model_;
  std::list<FieldSearch> searches_;
  std::uint64_t runs_ = 0;
  bool is_stalled_ = false;
};

}  // namespace clrp::parts
