#include "search/methods/parts/direct_sum.h"

#include "core/algebra/coordinates.h"
#include "core/base/random_stream.h"

namespace clrp::parts {
namespace {

constexpr int kTriesInEachField = 6;
constexpr int kTriesInLargestField = 60;

/// The coordinates of each message come first, one message after another.
struct Sum {
  std::vector<Matrix> bases;
  std::vector<int> message_dims;
  int width = 0;
};

Sum sum_of(const PartShape& shape, const Mixture& mixture) {
  Sum sum{std::vector<Matrix>(shape.size), std::vector<int>(shape.messages)};
  for (const auto& [code, multiplicity] : mixture.parts) {
    sum.width += multiplicity * code.ambient();
    for (int i = 0; i < shape.messages; ++i) sum.message_dims[i] += multiplicity * code[i].dim();
  }
  // The next free coordinate of each message, and then of the rest.
  std::vector<int> next{0};
  for (const int dim : sum.message_dims) next.push_back(next.back() + dim);
  for (const auto& [code, multiplicity] : mixture.parts) {
    const std::vector<Matrix> bases = code.bases();
    for (int copy = 0; copy < multiplicity; ++copy) {
      std::vector<int> places;
      for (int i = 0; i < shape.messages; ++i) {
        for (int j = 0; j < code[i].dim(); ++j) places.push_back(next[i]++);
      }
      while (std::ssize(places) < code.ambient()) places.push_back(next.back()++);
      for (int i = 0; i < shape.size; ++i) {
        for (const Vector& row : bases[i]) {
          Vector& placed = sum.bases[i].emplace_back(sum.width);
          for (std::size_t column = 0; column < row.size(); ++column) placed[places[column]] = row[column];
        }
      }
    }
  }
  return sum;
}

/// Each old coordinate of a message becomes a random combination of its new ones, of which the first
/// `sizes[i]` are the new message.
Arrangement restricted(const Sum& sum, std::span<const int> sizes, int leak, const Field& own,
                       const Field& field, RandomStream& random) {
  int width = sum.width;
  for (std::size_t i = 0; i < sizes.size(); ++i) width += sizes[i] + leak - sum.message_dims[i];
  Matrix images;
  std::vector<Matrix> bases(sum.bases.size());
  int start = 0;
  for (std::size_t i = 0; i < sizes.size(); start += sizes[i++] + leak) {
    for (int j = 0; j < sum.message_dims[i]; ++j) {
      Vector& image = images.emplace_back(width);
      // With no leak, the basis of the subspace does not matter, and a plain one keeps the code sparse.
      if (leak == 0 && j < sizes[i]) {
        image[start + j] = 1;
      } else {
        for (int k = 0; k < sizes[i] + leak; ++k)
          image[start + k] = static_cast<Element>(random.below(field.order()));
      }
    }
    for (int j = 0; j < sizes[i]; ++j) bases[i].emplace_back(width)[start + j] = 1;
  }
  while (start < width) images.emplace_back(width)[start++] = 1;
  for (std::size_t i = sizes.size(); i < bases.size(); ++i) {
    for (const Vector& row : sum.bases[i]) {
      Vector& image = bases[i].emplace_back(width);
      for (std::size_t column = 0; column < row.size(); ++column)
        add_multiple(field, image, embedded(own, row[column], field), images[column]);
    }
  }
  return Arrangement::of_any_rank(field, width, std::move(bases));
}

}  // namespace

std::optional<Arrangement> repaired_sum(const PartModel& model, const WholeMixture& whole, const Field& field,
                                        const LimitCheck& check) {
  Sum sum = sum_of(model.shape, whole.mixture);
  if (model.message_sizes.empty()) return Arrangement::of_any_rank(field, sum.width, std::move(sum.bases));
  std::vector<int> sizes;
  sizes.reserve(model.message_sizes.size());
  for (const mpq_class& size : model.message_sizes)
    sizes.push_back(static_cast<int>(mpq_class(size * trusted::exact(whole.scale)).get_num().get_si()));
  RandomStream random(0);
  for (int order = field.order(); order <= kMaxFieldOrder; order *= field.order()) {
    const bool is_largest = order * field.order() > kMaxFieldOrder;
    for (int tries = is_largest ? kTriesInLargestField : kTriesInEachField; tries > 0; --tries) {
      Arrangement code = restricted(sum, sizes, whole.mixture.leak, field, Field::of(order), random);
      const auto is_zero = [&](const std::vector<Term>& terms) {
        check(static_cast<std::size_t>(code.ambient()) * code.ambient() / 16);
        return Constraint{terms}.value([&](VariableSet set) { return code.rank(set); }) == 0;
      };
      if (std::ranges::all_of(model.repaired, is_zero)) return code;
    }
  }
  return std::nullopt;
}

Arrangement over_prime_field(const Arrangement& code) {
  const Field& field = code.field();
  const int p = field.characteristic();
  std::vector<Matrix> bases;
  for (const Subspace& subspace : code) {
    Matrix& rows = bases.emplace_back();
    for (const Vector& row : subspace.basis()) {
      for (int power = 1; power < field.order(); power *= p) {
        Vector& digits = rows.emplace_back();
        for (const Element entry : row) {
          for (int i = 0, rest = field.multiply(entry, static_cast<Element>(power)); i < field.degree();
               ++i, rest /= p)
            digits.push_back(static_cast<Element>(rest % p));
        }
      }
    }
  }
  return Arrangement::of_any_rank(Field::of(p), code.ambient() * field.degree(), std::move(bases));
}

}  // namespace clrp::parts
