#include "search/questions/tradeoff/tradeoff.h"

#include <fmt/format.h>

#include "core/trusted/curve_claims.h"
#include "core/trusted/proof_checker.h"
#include "core/trusted/ratio_bounds.h"
#include "search/methods/bounds/prover.h"
#include "search/questions/region/cone.h"
#include "search/questions/tradeoff/corner_targets.h"
#include "search/questions/two_sided/mixture_search.h"
#include "search/questions/two_sided/released_notes.h"

namespace clrp {
namespace {

using trusted::Point;

TradeoffResult::Corner corner_of(const Point& point) {
  TradeoffResult::Corner corner;
  for (const mpq_class& rate : point) corner.push_back(rate.get_str());
  return corner;
}

/// The vertices of all that time sharing between these points achieves.
std::set<Point> lower_hull(int dimension, const std::set<Point>& points, const RunControl& control) {
  if (points.empty()) return {};
  std::vector<IntegerVector> generators(dimension, IntegerVector(dimension + 1));
  for (int k = 0; k < dimension; ++k) generators[k][k] = 1;
  for (Point point : points) {
    point.emplace_back(1);
    generators.push_back(coprime_integers(point));
  }
  std::set<Point> vertices;
  for (const IntegerVector& ray : cone_of(dimension + 1, generators, control).rays) {
    if (ray.back() == 0) continue;
    Point vertex;
    for (int k = 0; k < dimension; ++k)
      vertex.emplace_back(mpq_class(trusted::exact(ray[k])) / trusted::exact(ray.back()));
    vertices.insert(std::move(vertex));
  }
  return vertices;
}

class CurveSides final : public Sides {
 public:
  CurveSides(const Statement& statement, const TwoSidedSettings& settings, const RunControl& control)
      : statement_(statement),
        settings_(settings),
        control_(control),
        dimension_(static_cast<int>(statement.rates.names.size())),
        corners_{Point(dimension_)} {}

  TradeoffResult run() && {
    const Stop stop = bring_together(control_);
    return result(stop == Stop::kNone && !have_met() && !is_converse_whole_ ? Stop::kProgramTooLarge : stop);
  }

 private:
  using Methods = TwoSidedSettings::Methods;

  struct Edge {
    trusted::HalfSpace half_space;
    Proof proof;
  };

  /// Tries to cut off each open corner.
  class CornerCutter final : public Method {
   public:
    explicit CornerCutter(CurveSides& sides)
        : sides_(sides),
          converse_(*sides.premises_, {bounds::Goal::kCorner, sides.settings_.strongest}, sides.control_) {}

    /// The corners share the credit, and a new one gets what is left to the corner that it replaces.
    Work advance(Work credit) override {
      std::vector<std::pair<Point, Work>> pending;
      for (const Point& corner : sides_.open_corners()) {
        if (!attempt_at(corner).is_exhausted()) pending.emplace_back(corner, 0);
      }
      for (auto& [corner, share] : pending) share = credit / static_cast<double>(pending.size());
      Work spent = 0;
      while (!pending.empty()) {
        const auto [corner, share] = pending.back();
        pending.pop_back();
        if (!sides_.corners_.contains(corner)) continue;
        Work left = share;
        std::optional<Proof> proof = converse_.improve(attempt_at(corner), left);
        spent += share - left;
        if (!proof) continue;
        sides_.take_proof(std::move(*proof));
        for (const Point& added : sides_.open_corners()) {
          if (attempts_.contains(added)) continue;
          attempt_at(added).follow(attempt_at(corner));
          pending.emplace_back(added, left);
        }
      }
      std::erase_if(attempts_, [&](const auto& entry) { return !sides_.corners_.contains(entry.first); });
      return spent + conclude(credit - spent);
    }

    [[nodiscard]] bool is_exhausted() const override { return is_exhausted_; }

    [[nodiscard]] Bytes saved() const override {
      std::map<TradeoffResult::Corner, Bytes> attempts = restored_;
      for (const auto& [corner, attempt] : attempts_) attempts[corner_of(corner)] = attempt.saved();
      return encode(converse_.saved(), attempts);
    }

    void restore(std::string_view saved) override {
      Decoder decoder(saved);
      converse_.restore(decoder.next<Bytes>());
      decoder.get(restored_);
    }

   private:
    bounds::Converse::Attempt& attempt_at(const Point& corner) {
      std::vector<double> rates;
      for (const mpq_class& rate : corner) rates.push_back(rate.get_d());
      bounds::Converse::Attempt& attempt = attempts_.try_emplace(corner, 0, std::move(rates)).first->second;
      if (const auto saved = restored_.extract(corner_of(corner))) attempt.restore(saved.mapped());
      return attempt;
    }

    Work conclude(Work credit) {
      is_exhausted_ = sides_.is_converse_whole_ = true;
      for (const Point& corner : sides_.open_corners()) {
        is_exhausted_ = is_exhausted_ && attempt_at(corner).is_exhausted();
        sides_.is_converse_whole_ = sides_.is_converse_whole_ && attempt_at(corner).was_whole();
      }
      if (!is_exhausted_ || sides_.is_converse_whole_ || !sides_.codes_.empty()) return 0;
      // With no optimum, there may be no code at any rates.
      if (!refuter_)
        refuter_ =
            bounds::Prover::of_contradiction(*sides_.premises_, sides_.settings_.strongest, sides_.control_);
      Work left = credit;
      if (std::optional<Proof> proof = refuter_->improve(left)) sides_.take_proof(std::move(*proof));
      is_exhausted_ = refuter_->attempt().is_exhausted();
      return credit - left;
    }

    CurveSides& sides_;
    bounds::Converse converse_;
    std::map<Point, bounds::Converse::Attempt> attempts_;
    std::map<TradeoffResult::Corner, Bytes> restored_;
    std::unique_ptr<bounds::Prover> refuter_;
    bool is_exhausted_ = false;
  };

  [[nodiscard]] std::vector<Point> open_corners() const {
    std::vector<Point> open;
    std::ranges::copy_if(corners_, std::back_inserter(open),
                         [&](const Point& corner) { return !codes_.contains(corner); });
    return open;
  }

  [[nodiscard]] bool have_met() const override { return open_corners().empty(); }

  [[nodiscard]] std::string gap() const override {
    return fmt::format("{} of {} corners open", open_corners().size(), corners_.size());
  }

  void begin(const LimitCheck& grace) override {
    premises_ = std::make_unique<trusted::Premises>(trusted::Premises::for_rates(statement_, grace));
    for (parts::MixedCode& found :
         tradeoff::plain_corners(statement_, Field::of(settings_.fields.front()), grace))
      take_code(std::move(found));
  }

  void obey(const LimitCheck& limits) override { premises_->set_limit_check(limits); }

  void add_methods(Scheduler& scheduler) override {
    scheduler.add(shares::kCurveConverse, [this] { return std::make_unique<CornerCutter>(*this); });
    if (settings_.uses(Methods::kDirect))
      scheduler.add(shares::kCurveFlatSearch, [this] { return flat_search(); });
    if (settings_.uses(Methods::kParts))
      scheduler.add(shares::kCurveParts, [this] { return mixture_search(); });
  }

  void take_proof(Proof proof) override {
    trusted::Conclusion conclusion = trusted::check_proof(*premises_, proof);
    if (!conclusion.fault.empty()) throw std::logic_error("an edge has a wrong proof: " + conclusion.fault);
    if (conclusion.is_contradiction()) conclusion = {"", std::nullopt, Point(dimension_), 1};
    edges_.push_back({{conclusion.rates, conclusion.bound}, std::move(proof)});
    corners_ = corners_without(edges_.size());
    for (std::size_t i = edges_.size() - 1; i-- > 0;) {
      if (is_implied(i)) edges_.erase(edges_.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }

  [[nodiscard]] std::set<Point> corners_without(std::size_t left_out) const {
    std::vector<trusted::HalfSpace> half_spaces;
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      if (i != left_out) half_spaces.push_back(edges_[i].half_space);
    }
    return trusted::corners_of(dimension_, half_spaces);
  }

  [[nodiscard]] bool is_implied(std::size_t edge) const { return corners_without(edge) == corners_; }

  void take_code(parts::MixedCode found) override {
    const trusted::Code plain(found.code.field().order(), trusted::written(found.code.bases()));
    if (const auto fault =
            trusted::fault_at_rates(plain, statement_, found.rates, found.scale, premises_->limit_check()))
      throw std::logic_error("a search returned a wrong code: " + *fault);
    const Point rates = found.rates;
    codes_.try_emplace(rates, std::move(found));
  }

  void save(SavedSides& saved) const override {
    for (const Edge& edge : edges_) saved.proofs.push_back(edge.proof);
    for (const auto& [rates, found] : codes_) saved.codes.push_back(saved_code(found));
  }

  [[nodiscard]] std::optional<SavedSides> migrated(const RunControl& control) const override {
    return released_curve(control);
  }

  /// Variables with no fixed size, such as keys, grow a symbol at a time. The smallest sizes that are not
  /// refuted are tried, and more of them with each round.
  void aim_at(const Point& rates, const mpz_class& scale, const FlatSearch& search,
              std::vector<FlatTarget>& targets) {
    if (scale > tradeoff::kLargestScale) return;
    const auto symbols = static_cast<int>(scale.get_si());
    for (const int field : settings_.fields) {
      for (int spare = 0, open = 0; spare <= kMaxRank && open < 2 + (round() / 2); ++spare) {
        std::optional<FlatTarget> target = tradeoff::target_at(statement_, rates, symbols, spare, field);
        if (!target || !flat_aims_.try_emplace(*target, rates, symbols).second) break;
        if (!search.is_open(*target)) continue;
        ++open;
        targets.push_back(std::move(*target));
      }
    }
  }

  std::vector<FlatTarget> flat_targets(const FlatSearch& search) {
    std::vector<FlatTarget> targets;
    flat_aims_.clear();
    for (int multiple = 1; multiple <= std::min(1 + (round() / 3), kMaxRank); ++multiple) {
      for (const Point& corner : open_corners()) {
        aim_at(corner, tradeoff::least_scale(statement_, corner) * multiple, search, targets);
        if (!codes_.empty()) continue;
        // Until there is an inner side, whole rates above the corner will do.
        Point above;
        for (const mpq_class& rate : corner) above.emplace_back(mpz_class(rate) + multiple);
        aim_at(above, tradeoff::least_scale(statement_, above), search, targets);
      }
    }
    return targets;
  }

  std::unique_ptr<Method> flat_search() {
    FlatSearch::Asker asker{[this](const FlatSearch& search) { return flat_targets(search); },
                            [this](const FlatTarget& target) {
                              const Point& rates = flat_aims_.at(target).first;
                              return corners_.contains(rates) ? !codes_.contains(rates) : codes_.empty();
                            },
                            [this](const FlatTarget& target, Arrangement code) {
                              const auto& [rates, scale] = flat_aims_.at(target);
                              take_code({std::move(code), {}, scale, rates});
                            }};
    return std::make_unique<FlatSearch>(std::move(asker), statement_, control_);
  }

  std::unique_ptr<Method> mixture_search() {
    MixtureSearch::Asker asker{
        [this] {
          std::vector<MixtureSearch::Aim> aims;
          for (const Point& corner : open_corners()) aims.push_back({{}, corner});
          return aims;
        },
        [this](const IntegerVector& /*sizes*/) { return statement_; },
        [this](const parts::MixedCode& found) { codes_.try_emplace(found.rates, found); }};
    return std::make_unique<MixtureSearch>(std::move(asker), settings_.fields, control_);
  }

  TradeoffResult result(Stop stop) {
    TradeoffResult result{.stop = stop};
    for (const Point& corner : corners_) result.outer.push_back(corner_of(corner));
    for (const Point& corner : open_corners()) result.open.push_back(corner_of(corner));
    std::ranges::sort(edges_, {}, [](const Edge& edge) {
      Point normal = edge.half_space.normal;
      mpq_class sum;
      for (const mpq_class& entry : normal) sum += entry;
      for (mpq_class& entry : normal) entry = sum == 0 ? sum : mpq_class(-entry / sum);
      return normal;
    });
    for (Edge& edge : edges_) {
      edge.half_space.normal.push_back(edge.half_space.bound);
      IntegerVector whole = coprime_integers(edge.half_space.normal);
      result.edges.push_back({{whole.begin(), whole.end() - 1}, whole.back(), std::move(edge.proof)});
    }
    std::set<Point> achieved;
    for (const auto& [rates, found] : codes_) achieved.insert(rates);
    achieved = lower_hull(dimension_, achieved, {});
    for (const Point& corner : achieved) {
      parts::MixedCode& found = codes_.at(corner);
      result.inner.push_back(
          {corner_of(corner), found.scale, std::move(found.code), std::move(found.mixture)});
    }
    if (!statement_.rates.objective.empty()) {
      result.objective.emplace(trusted::ratio_text(trusted::least_objective(statement_.rates, corners_)),
                               trusted::ratio_text(trusted::least_objective(statement_.rates, achieved)));
    }
    return result;
  }

  const Statement& statement_;
  const TwoSidedSettings& settings_;
  const RunControl& control_;
  std::unique_ptr<trusted::Premises> premises_;
  int dimension_;
  std::vector<Edge> edges_;
  std::set<Point> corners_;
  std::map<Point, parts::MixedCode> codes_;
  /// The rates and the scale of each target of the flat search.
  std::map<FlatTarget, std::pair<Point, int>> flat_aims_;
  bool is_converse_whole_ = false;
};

}  // namespace

TradeoffResult best_tradeoff(const Statement& statement, const TwoSidedSettings& settings,
                             const RunControl& control) {
  return CurveSides(statement, settings, control).run();
}

}  // namespace clrp
