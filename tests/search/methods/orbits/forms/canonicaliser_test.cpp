#include <doctest/doctest.h>

#include <map>
#include <set>

#include "core/algebra/coordinates.h"
#include "search/methods/orbits/extension/grassmannian.h"
#include "search/methods/orbits/forms/canonicaliser.h"
#include "tests/support/nauty_graph.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

using Form = std::pair<std::vector<std::uint8_t>, std::string>;

/// The distinct non-zero subspaces, in their own span.
Arrangement simple_part(const Field& field, int ambient, const Bases& bases) {
  Bases distinct;
  for (const Matrix& basis : bases) {
    if (!basis.empty() && std::ranges::count(distinct, basis) == 0) distinct.push_back(basis);
  }
  return in_standard_basis(Arrangement(field, ambient, distinct));
}

Form form_of(const Arrangement& code, bool use_hyperplanes) {
  return with_rows(code.field(), [&]<class Rows>(const Rows& ops) {
    const RunControl control;
    orbits::PackedCode<Rows> packed;
    packed.assign(code);
    orbits::Canonicaliser<Rows> canonicaliser(ops, control, use_hyperplanes);
    canonicaliser.load(packed);
    canonicaliser.search();
    for (const auto& map : canonicaliser.automorphisms()) {
      for (int i = 0; i < code.size(); ++i) {
        Echelon<Rows> image;
        for (const auto& row : packed.basis(i)) image.add(ops, map.apply(ops, row));
        REQUIRE(std::ranges::count(code, Subspace(ops, code.ambient(), image)) == 1);
      }
    }
    return Form({canonicaliser.form().begin(), canonicaliser.form().end()},
                canonicaliser.group_order().decimal());
  });
}

Arrangement disguised(Random& random, const Arrangement& code) {
  const Field& field = code.field();
  const Matrix map = random.invertible_matrix(field, code.ambient());
  const int frobenius = random.below(field.degree());
  Bases images;
  for (const int i : random.permutation(code.size())) {
    Matrix& image = images.emplace_back(code[i].basis());
    for (Vector& row : image) {
      for (int step = 0; step < frobenius; ++step)
        std::ranges::transform(row, row.begin(), [&](Element e) { return field.frobenius(e); });
      row = plain_combine(field, row, map, code.ambient());
    }
  }
  return {field, code.ambient(), images};
}

TEST_SUITE("orbits") {
  TEST_CASE("forms and group orders agree with nauty") {
    Random random(32);
    for (const auto& [order, rank, dim, most] : {std::tuple(2, 3, 2, 6),
                                                 {2, 4, 2, 6},
                                                 {2, 5, 3, 5},
                                                 {2, 5, 1, 14},
                                                 {3, 3, 1, 9},
                                                 {3, 4, 2, 5},
                                                 {4, 3, 2, 6},
                                                 {4, 3, 1, 9},
                                                 {5, 3, 1, 8},
                                                 {8, 3, 1, 6},
                                                 {9, 3, 1, 6}}) {
      const Field& field = Field::of(order);
      const NautyGraph graph(field, rank);
      for (const bool use_hyperplanes : {true, false}) {
        std::map<Form, std::vector<std::uint64_t>> ours_to_theirs;
        std::map<std::vector<std::uint64_t>, Form> theirs_to_ours;
        for (int round = 0; round < (field.degree() > 1 ? 120 : 40); ++round) {
          INFO("GF(", order, "), rank ", rank, ", round ", round);
          const Arrangement code = simple_part(
              field, rank, random_code(random, field, random.between(most - 1, most + 2), rank, dim));
          if (code.ambient() != rank) continue;
          const Form ours = form_of(code, use_hyperplanes);
          const NautyForm theirs = graph.canonical_form(graph.points_of(code));
          REQUIRE(std::stod(ours.second) == doctest::Approx(theirs.group_order).epsilon(1e-12));
          REQUIRE(ours_to_theirs.emplace(ours, theirs.graph).first->second == theirs.graph);
          REQUIRE(theirs_to_ours.emplace(theirs.graph, ours).first->second == ours);
        }
        CHECK(ours_to_theirs.size() > 2);
      }
    }
  }

  TEST_CASE("a random semilinear map and a shuffle leave the form unchanged, on every target") {
    Random random(33);
    for (const auto& [order, rank, dim, size] : {std::tuple(2, 7, 1, 16),
                                                 {2, 6, 2, 8},
                                                 {2, 12, 3, 5},
                                                 {2, 40, 1, 12},
                                                 {3, 5, 2, 6},
                                                 {3, 9, 1, 12},
                                                 {4, 4, 2, 6},
                                                 {8, 2, 1, 7},
                                                 {16, 4, 1, 7},
                                                 {27, 3, 1, 7},
                                                 {64, 2, 2, 5},
                                                 {256, 3, 1, 6}}) {
      const Field& field = Field::of(order);
      for (int round = 0; round < 6; ++round) {
        INFO("GF(", order, "), rank ", rank, ", round ", round);
        const Arrangement code = simple_part(field, rank, random_code(random, field, size, rank, dim));
        const Form form = form_of(code, true);
        REQUIRE(form_of(code, false).second == form.second);
        on_every_target([&] { REQUIRE(form_of(disguised(random, code), true) == form); });
      }
    }
  }

  TEST_CASE("famous configurations have their published groups") {
    const auto order_of = [](int q, int rank, const Bases& bases) {
      return form_of(Arrangement(Field::of(q), rank, bases), true).second;
    };
    CHECK(order_of(2, 5, all_subspaces(Field::of(2), 5, 1)) == "9999360");  // GL(5,2)
    CHECK(order_of(4, 3, all_subspaces(Field::of(4), 3, 2)) == "120960");   // PGammaL(3,4)
    // The hyperoval of PG(2,4), whose group is S6.
    CHECK(order_of(4, 3, {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}, {{1, 1, 1}}, {{1, 2, 3}}, {{1, 3, 2}}}) ==
          "720");
    // A basis of GF(3)^25 has 25! 2^24 symmetries, which is far past 64 bits.
    Bases basis(25, {Vector(25)});
    for (int i = 0; i < 25; ++i) basis[i][0][i] = 1;
    CHECK(order_of(3, 25, basis) == "260234921318333311346540544000000");
  }

  TEST_CASE("a Grassmannian numbers every subspace once") {
    for (const auto& [order, ambient] : {std::pair(2, 5), {3, 4}, {4, 3}, {2, 0}}) {
      for (int dim = 0; dim <= ambient; ++dim) {
        with_rows(Field::of(order), [&, size = ambient]<class Rows>(const Rows& ops) {
          const orbits::Grassmannian<Rows> numbering(ops, size, dim);
          const Bases subspaces = all_subspaces(ops.field(), size, dim);
          REQUIRE(numbering.size() == subspaces.size());
          for (const Matrix& basis : subspaces) {
            std::vector<typename Rows::Row> rows;
            for (const Vector& row : basis) rows.push_back(Rows::pack(row));
            auto back = rows;
            REQUIRE(numbering.index_of(rows) < numbering.size());
            numbering.basis_at(numbering.index_of(rows), back.data());
            REQUIRE(back == rows);
          }
        });
      }
    }
    CHECK(orbits::Grassmannian(ByteRows(Field::of(256)), 32, 16).size() ==
          orbits::Grassmannian<ByteRows>::kTooMany);
  }
}

}  // namespace
}  // namespace clrp::test
