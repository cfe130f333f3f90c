#include "search/methods/parts/whole_mixture.h"

#include <numeric>

#include "core/algebra/coordinates.h"
#include "search/machinery/lp/simplex.h"

namespace clrp::parts {
namespace {

using trusted::exact;

/// The trusted check takes time that grows as the cube of this.
constexpr int kWidestSum = 800;
constexpr std::size_t kMostImages = 6000;
constexpr std::size_t kMostColumnsToBranchOn = 600;
constexpr int kMostMultiplesToTry = 8;
constexpr int kMostNodes = 150;

using Values = std::vector<std::int64_t>;
using Images = std::map<Values, Arrangement>;

/// Those that differ in what they give. Empty if there are too many.
Images images_of(const SymmetricModel& model, const Arrangement& part, const LimitCheck& check) {
  Images images;
  const auto permuted = [](const Arrangement& code, const std::vector<int>& image) {
    Arrangement result(code.field(), code.ambient());
    for (int i = 0; i < code.size(); ++i)
      result.push_back(code[static_cast<int>(std::ranges::find(image, i) - image.begin())]);
    return result;
  };
  walk_orbit(part, model.symmetries, permuted, [&](const Arrangement& code) {
    check(model.conditions.size());
    return images.size() <= kMostImages && images.emplace(model.values_of(code), code).second;
  });
  return images.size() > kMostImages ? Images() : images;
}

mpz_class ceiling(const mpq_class& value) {
  mpz_class result;
  mpz_cdiv_q(result.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return result;
}

bool is_narrow(const Mixture& mixture) {
  std::int64_t width = 0;
  for (const Mixture::Part& part : mixture.parts)
    width += std::int64_t{part.multiplicity} * part.code.ambient();
  return width <= kWidestSum;
}

class Rounder {
 public:
  Rounder(const SymmetricModel& model, const Shares& shares, const RunControl& control)
      : model_(model),
        shares_(shares),
        control_(control),
        rates_(shares.unknowns.begin(), shares.unknowns.begin() + model.rate_count) {
    const LimitCheck check = control.limit_check();
    for (const auto& [part, share] : shares.parts) {
      const Images& images = orbits_.emplace_back(images_of(model, part, check));
      candidates_.insert(images.begin(), images.end());
    }
    for (const Arrangement& rival : shares.rivals) {
      if (candidates_.size() >= kMostColumnsToBranchOn / 2) break;
      Images images = images_of(model, rival, check);
      if (candidates_.size() + images.size() <= kMostColumnsToBranchOn) candidates_.merge(images);
    }
  }

  [[nodiscard]] std::optional<WholeMixture> run() const {
    mpz_class sizes = 1;
    for (const mpq_class& size : model_.message_sizes) sizes = lcm(sizes, size.get_den());
    mpz_class least = sizes;
    for (const mpq_class& rate : rates_) least = lcm(least, rate.get_den());
    std::optional<WholeMixture> symmetric = symmetric_sum(least);
    for (int multiple = 1; multiple <= kMostMultiplesToTry && least * multiple <= kWidestSum; ++multiple) {
      if (symmetric && least * multiple >= exact(symmetric->scale)) break;
      if (std::optional<WholeMixture> found = branch(least.get_si() * multiple, rates_)) return found;
    }
    if (symmetric) return symmetric;
    for (const auto& [multiple, spare] : {std::pair(60, 0), {60, 1}, {24, 1}, {6, 1}}) {
      trusted::Point larger;
      for (const mpq_class& rate : rates_)
        larger.emplace_back(mpq_class(ceiling(rate * multiple) + spare) / multiple);
      if (sizes * multiple > kWidestSum) continue;
      if (std::optional<WholeMixture> found = branch(sizes.get_si() * multiple, larger)) return found;
    }
    return std::nullopt;
  }

 private:
  /// The shares as they are, spread evenly over each part's images.
  [[nodiscard]] std::optional<WholeMixture> symmetric_sum(mpz_class scale) const {
    if (std::ranges::any_of(orbits_, &Images::empty)) return std::nullopt;
    const auto share_of_image = [&](std::size_t i) {
      return mpq_class(shares_.parts[i].second / exact(std::ssize(orbits_[i])));
    };
    const mpq_class leak = model_.has_leak ? shares_.unknowns.back() : 0;
    scale = lcm(scale, leak.get_den());
    for (std::size_t i = 0; i < orbits_.size(); ++i) scale = lcm(scale, share_of_image(i).get_den());
    if (scale > kWidestSum) return std::nullopt;
    const auto times_scale = [&](const mpq_class& share) {
      return static_cast<int>(
          std::min<mpz_class>(mpq_class(share * scale).get_num(), kWidestSum + 1).get_si());
    };
    WholeMixture whole{{.leak = times_scale(leak)}, scale.get_si(), rates_};
    for (std::size_t i = 0; i < orbits_.size(); ++i) {
      for (const auto& [values, image] : orbits_[i])
        whole.mixture.parts.push_back({in_standard_basis(image), times_scale(share_of_image(i))});
    }
    return is_narrow(whole.mixture) ? std::optional(std::move(whole)) : std::nullopt;
  }

  /// A column for each candidate, and a last one for the leak. It minimises the width of the sum.
  [[nodiscard]] std::optional<WholeMixture> branch(std::int64_t scale, const trusted::Point& rates) const {
    if (candidates_.size() > kMostColumnsToBranchOn) return std::nullopt;
    const auto leak_column = static_cast<int>(candidates_.size());
    lp::SparseRow objective;
    for (int column = 0; const auto& [values, part] : candidates_)
      objective.push_back({column++, part.ambient()});
    objective.push_back({leak_column, 1});
    lp::Program program(leak_column + 1, objective);
    for (std::size_t i = 0; i < model_.conditions.size(); ++i) {
      const Inequality& condition = model_.conditions[i];
      lp::SparseRow row{{leak_column, model_.has_leak ? condition.rates.back() : 0}};
      for (int column = 0; const auto& [values, part] : candidates_) row.push_back({column++, values[i]});
      simplify(row);
      mpq_class bound = exact(condition.bound);
      for (std::size_t k = 0; k < rates.size(); ++k) bound -= exact(condition.rates[k]) * rates[k];
      program.add_row(row, ceiling(bound * exact(scale)).get_d());
    }
    const std::optional<std::vector<std::int64_t>> point = lp::whole_point(program, kMostNodes, control_);
    if (!point || std::ranges::max(*point) > kWidestSum) return std::nullopt;
    for (int row = 0; row < program.rows(); ++row) {
      std::int64_t sum = 0;
      for (const auto& [column, coefficient] : program.row(row)) sum += coefficient * (*point)[column];
      if (static_cast<double>(sum) < program.bound(row)) return std::nullopt;
    }
    WholeMixture whole{{.leak = static_cast<int>(point->back())}, scale, rates};
    for (int column = 0; const auto& [values, part] : candidates_) {
      if (const std::int64_t count = (*point)[column++]; count > 0)
        whole.mixture.parts.push_back({in_standard_basis(part), static_cast<int>(count)});
    }
    return is_narrow(whole.mixture) ? std::optional(std::move(whole)) : std::nullopt;
  }

  const SymmetricModel& model_;
  const Shares& shares_;
  const RunControl& control_;
  trusted::Point rates_;
  /// By the parts of the shares.
  std::vector<Images> orbits_;
  Images candidates_;
};

}  // namespace

std::optional<WholeMixture> whole_mixture(const SymmetricModel& model, const Shares& shares,
                                          const RunControl& control) {
  return Rounder(model, shares, control).run();
}

}  // namespace clrp::parts
