#include "search/questions/tradeoff/tradeoff.h"

#include <fmt/format.h>

#include "core/trusted/curve_claims.h"
#include "core/trusted/proof_checker.h"
#include "core/trusted/ratio_bounds.h"
#include "search/methods/bounds/bounds.h"
#include "search/methods/bounds/converse.h"
#include "search/methods/parts/part_search.h"
#include "search/questions/region/cone.h"
#include "search/questions/tradeoff/corner_targets.h"
#include "search/questions/two_sided/rounds.h"

namespace clrp {
namespace {

using trusted::Point;
using Sides = TwoSidedSettings::Methods;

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

class CurveSearch {
 public:
  CurveSearch(const Statement& statement, const TwoSidedSettings& settings, const RunControl& control)
      : statement_(statement),
        settings_(settings),
        control_(control),
        note_("tradeoff", control),
        premises_(trusted::Premises::for_rates(statement, control.with_grace().limit_check())),
        dimension_(premises_.rate_count()),
        corners_{Point(dimension_)},
        flat_(statement, control) {
    premises_.set_limit_check(control.limit_check());
  }

  TradeoffResult run() && {
    Stop stop = run_until_stopped([&] {
      if (const std::optional<Bytes> saved = note_.recall()) restore(*saved);
      search();
    });
    if (stop != Stop::kNone) {
      const RunControl grace = control_.with_grace().within(2);
      std::ignore = run_until_stopped([&] {
        for (const Point& corner : open_corners()) build_mixture(corner, grace);
      });
      if (round_ > 0) remember();
    }
    if (open_corners().empty()) stop = Stop::kNone;
    return result(stop);
  }

 private:
  struct Edge {
    trusted::HalfSpace half_space;
    Proof proof;
  };

  [[nodiscard]] std::vector<Point> open_corners() const {
    std::vector<Point> open;
    std::ranges::copy_if(corners_, std::back_inserter(open),
                         [&](const Point& corner) { return !codes_.contains(corner); });
    return open;
  }

  void search() {
    bounds::Converse converse(premises_, {bounds::Goal::kCorner, settings_.strongest}, control_);
    Attempts attempts;
    if (settings_.methods == Sides::kBounds) {
      cut_corners(converse, attempts, bounds::kEndlessWork);
      for (const Point& corner : corners_) {
        if (!attempts.at(corner).was_whole()) throw Stopped{Stop::kProgramTooLarge};
      }
      return;
    }
    for (; !open_corners().empty(); ++round_) {
      const Heading heading(control_.progress,
                            fmt::format("{} of {} corners open", open_corners().size(), corners_.size()));
      const double work = work_of_round(round_);
      cut_corners(converse, attempts, 2 * work);
      if (settings_.uses(Sides::kDirect)) search_flat(work);
      if (settings_.uses(Sides::kParts)) search_parts(work);
      remember();
      control_.throw_if_stopped();
    }
  }

  using Attempts = std::map<Point, bounds::Converse::Attempt>;

  /// The corners share the work. A new one gets the credit of the corner that it replaces.
  void cut_corners(bounds::Converse& converse, Attempts& attempts, double work) {
    const auto attempt_at = [&](const Point& corner) -> bounds::Converse::Attempt& {
      std::vector<double> rates;
      for (const mpq_class& rate : corner) rates.push_back(rate.get_d());
      return attempts.try_emplace(corner, 0, std::move(rates)).first->second;
    };
    std::vector<Point> pending = open_corners();
    std::erase_if(pending, [&](const Point& corner) { return attempt_at(corner).is_exhausted(); });
    for (const Point& corner : pending) attempt_at(corner).allow(work / static_cast<double>(pending.size()));
    while (!pending.empty()) {
      const Point corner = std::move(pending.back());
      pending.pop_back();
      if (!corners_.contains(corner)) continue;
      bounds::Converse::Attempt& attempt = attempt_at(corner);
      std::optional<Proof> proof = converse.improve(attempt);
      if (!proof && attempt.is_exhausted() && !attempt.was_whole() && codes_.empty()) refute();
      if (!proof) continue;
      add_edge(std::move(*proof));
      for (const Point& added : open_corners()) {
        if (attempts.contains(added)) continue;
        attempt_at(added).follow(attempt);
        pending.push_back(added);
      }
    }
    std::erase_if(attempts, [&](const auto& entry) { return !corners_.contains(entry.first); });
  }

  /// With no optimum, there may be no code at any rates.
  void refute() {
    if (std::exchange(has_tried_to_refute_, true)) return;
    std::ignore = run_until_stopped([&] {
      if (std::optional<Proof> proof = bounds::refute(premises_, settings_.strongest, control_))
        add_edge(std::move(*proof));
    });
  }

  void add_edge(Proof proof) {
    trusted::Conclusion conclusion = trusted::check_proof(premises_, proof);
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

  void add_code(parts::MixedCode&& found) {
    const trusted::Code plain(found.code.field().order(), trusted::written(found.code.bases()));
    if (const auto fault = trusted::fault_at_rates(plain, statement_, found.rates, found.scale))
      throw std::logic_error("a search returned a wrong code: " + *fault);
    const Point rates = found.rates;
    codes_.try_emplace(rates, std::move(found));
  }

  void search_flat(double work) {
    std::map<RateTarget, std::pair<Point, int>> aims;
    std::vector<RateTarget> targets;
    for (int multiple = 1; multiple <= 1 + (round_ / 3); ++multiple) {
      for (const Point& corner : open_corners()) {
        const mpz_class scale = tradeoff::least_scale(statement_, corner) * multiple;
        for (int spare = 1; scale <= kMaxRank && spare <= 1 + (round_ / 3); ++spare) {
          for (const int field : settings_.fields) {
            const auto symbols = static_cast<int>(scale.get_si());
            std::optional<RateTarget> target = tradeoff::target_at(statement_, corner, symbols, spare, field);
            if (target && aims.try_emplace(*target, corner, symbols).second)
              targets.push_back(std::move(*target));
          }
        }
      }
    }
    flat_.try_some(std::move(targets), work,
                   {[&](const RateTarget& target) { return !codes_.contains(aims.at(target).first); },
                    [&](const RateTarget& target, Arrangement code) {
                      add_code({std::move(code), {}, aims.at(target).second, aims.at(target).first});
                    }});
  }

  parts::PartSearch& parts() {
    return parts_ ? *parts_ : parts_.emplace(statement_, settings_.fields, control_);
  }

  void search_parts(double work) {
    const std::vector<Point> open = open_corners();
    for (const Point& corner : open) {
      const double shortfall = parts().approach(corner, 0, work / static_cast<double>(open.size()));
      if (shortfall < 1e-4 || (parts().is_stalled() && round_ >= kRoundsBeforeOpenMixtures))
        build_mixture(corner, control_);
    }
  }

  void build_mixture(const Point& corner, const RunControl& control) {
    if (!parts_) return;
    if (std::optional<parts::MixedCode> mixed = parts_->best_code(corner, 1000, control))
      codes_.try_emplace(Point(mixed->rates), std::move(*mixed));
  }

  void remember() {
    note_.keep([&] {
      std::vector<Proof> proofs;
      proofs.reserve(edges_.size());
      for (const Edge& edge : edges_) proofs.push_back(edge.proof);
      std::vector<Bytes> codes;
      codes.reserve(codes_.size());
      for (const auto& [rates, found] : codes_)
        codes.push_back(
            encode(encode_code(found.code), encode_mixture(found.mixture), found.scale, corner_of(rates)));
      return encode(round_, proofs, codes, flat_.saved(), parts_ ? parts_->saved() : Bytes());
    });
  }

  void restore(std::string_view saved) {
    std::vector<Proof> proofs;
    std::vector<Bytes> codes;
    Bytes flat;
    Bytes pool;
    Decoder(saved).get(round_, proofs, codes, flat, pool);
    flat_.restore(flat);
    if (!pool.empty()) parts().restore(pool);
    for (Proof& proof : proofs) add_edge(std::move(proof));
    for (const Bytes& bytes : codes) {
      Decoder decoder(bytes);
      parts::MixedCode found{decode_code(decoder.next<Bytes>()), decode_mixture(decoder.next<Bytes>()),
                             decoder.next<std::int64_t>()};
      for (const std::string& rate : decoder.next<TradeoffResult::Corner>())
        found.rates.push_back(trusted::parse_fraction(rate).value_or(0));
      add_code(std::move(found));
    }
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
  Note note_;
  trusted::Premises premises_;
  int dimension_;
  std::vector<Edge> edges_;
  std::set<Point> corners_;
  std::map<Point, parts::MixedCode> codes_;
  RateSearch flat_;
  std::optional<parts::PartSearch> parts_;
  int round_ = 0;
  bool has_tried_to_refute_ = false;
};

}  // namespace

TradeoffResult best_tradeoff(const Statement& statement, const TwoSidedSettings& settings,
                             const RunControl& control) {
  const Clock::time_point start = Clock::now();
  TradeoffResult result = CurveSearch(statement, settings, control).run();
  result.seconds = seconds_since(start);
  return result;
}

}  // namespace clrp
