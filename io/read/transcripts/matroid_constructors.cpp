// The calls of Sage, OSCAR and Macaulay2 that make a matroid. docs/matroids.md lists them.
#include <fmt/format.h>

#include "io/read/transcripts/call.h"
#include "io/read/transcripts/graphs.h"
#include "io/read/transcripts/ground_set.h"
#include "io/read/transcripts/matrices.h"
#include "io/read/transcripts/scalars.h"

namespace clrp::io {
namespace {

class Constructor {
 public:
  explicit Constructor(Call& call) : call_(call), workspace_(call.workspace()), ground_(workspace_) {}

  std::optional<Statement> build() {
    const std::string& name = call_.name();
    if (call_.is(" matroids.Uniform uniformMatroid uniform_matroid ")) {
      const int rank = count_of(take_argument("r"));
      ground_.number(take_argument("n"));
      return ground_.uniform(rank);
    }
    if (name.starts_with("matroids."))
      throw workspace_.error(
          fmt::format("{} is Sage's code, and clrp runs nothing; paste Matroid(bases=...) with its bases",
                      io::quoted(name)));
    if (name == "cycle_matroid") return ground_.from_graph(take_graph(call_.take(), true));
    if (name.starts_with("matroid_from_")) return oscar(std::string_view(name).substr(13));
    if (name == "matroid") return macaulay2();
    if (!call_.is(" Matroid BasisMatroid CircuitsMatroid CircuitClosuresMatroid FlatsMatroid GraphicMatroid "
                  "LinearMatroid BinaryMatroid TernaryMatroid "))
      return std::nullopt;
    return sage();
  }

 private:
  [[nodiscard]] int count_of(const Value& value) const {
    return static_cast<int>(workspace_.whole(value, 0, kMaxVariables));
  }
  [[nodiscard]] std::optional<int> count_of(const std::optional<Value>& value) const {
    return value ? std::optional(count_of(*value)) : std::nullopt;
  }

  Value take_argument(const std::string& key) {
    std::optional<Value> value = call_.take_named(key);
    return value ? *value : call_.take();
  }

  const Collection& take_graph(const Value& value, bool list_has_parallel_edges) {
    const Collection* graph = Workspace::collection(value, Collection::Kind::kGraph);
    return graph != nullptr ? *graph : *graph_of(workspace_, value, list_has_parallel_edges);
  }

  [[nodiscard]] Statement with_rank(Statement statement, std::optional<int> rank) const {
    if (rank && *rank != statement.matroid->rank())
      throw workspace_.error(
          fmt::format("the matroid has rank {}, not {}", statement.matroid->rank(), *rank));
    return statement;
  }

  Statement oscar(std::string_view kind) {
    call_.take_flag("check");
    const Value data = call_.take();
    if (kind == "matrix_columns") return ground_.from_matrix(*matrix_of(workspace_, data));
    if (kind == "matrix_rows")
      return ground_.from_matrix(*transpose_of(workspace_, *matrix_of(workspace_, data)));
    if (kind == "revlex_basis_encoding") {
      const int rank = count_of(call_.take());
      ground_.number(call_.take());
      return ground_.from_marks(data, rank);
    }
    if (!is_one_of(kind, " bases nonbases circuits hyperplanes ")) throw call_.unread();
    call_.peek().as<mpq_class>() != nullptr ? ground_.number(call_.take()) : ground_.name(call_.take());
    return ground_.from_sets(kind, data);
  }

  Statement macaulay2() {
    if (const Collection* matrix = Workspace::collection(call_.peek(), Collection::Kind::kMatrix))
      return call_.take(), ground_.from_matrix(*matrix);
    if (const Collection* graph = Workspace::collection(call_.peek(), Collection::Kind::kGraph))
      return call_.take(), ground_.from_graph(*graph);
    if (call_.left() > 1) ground_.name(call_.take());
    const Value family = call_.take();
    if (call_.left() > 0) return ground_.from_sets("nonspanning_circuits", family, count_of(call_.take()));
    const Value mode = call_.take_named("EntryMode").value_or(std::string("bases"));
    if (mode.as<std::string>() == nullptr ||
        !is_one_of(std::get<std::string>(mode), " bases nonbases circuits "))
      throw workspace_.error(R"(EntryMode is "bases", "nonbases" or "circuits")");
    const std::optional<int> rank = count_of(call_.take_named("TargetRank"));
    return with_rank(ground_.from_sets(std::get<std::string>(mode), family, rank), rank);
  }

  /// The argument that defines the matroid, and Sage's word for it.
  std::pair<std::string, Value> take_sage_data() {
    std::optional<Value> ground = call_.take_named("groundset");
    std::optional<Value> data = call_.take_named("data");
    std::string kind;
    for (const std::string key :
         {"bases", "nonbases", "independent_sets", "circuits", "nonspanning_circuits", "flats",
          "circuit_closures", "matrix", "reduced_matrix", "graph", "revlex", "matroid"}) {
      if (data) break;
      data = call_.take_named(key);
      if (data) kind = key;
    }
    if (!ground && call_.left() > (data ? 0 : 1) && call_.is(" Matroid ")) ground = call_.take();
    if (!data) data = call_.take();
    if (ground) ground_.name(*ground);
    if (!kind.empty()) return {kind, *data};
    const Collection* collection = Workspace::collection(*data);
    if (data->as<SharedMatroid>() != nullptr) return {"matroid", *data};
    if (data->as<std::string>() != nullptr) return {"revlex", *data};
    if (collection != nullptr && collection->kind >= Collection::Kind::kMatrix)
      return {collection->kind == Collection::Kind::kMatrix ? "matrix" : "graph", *data};
    if (!call_.is(" Matroid ")) throw call_.unread();
    return {"independent_sets", *data};
  }

  Statement sage_matrix(const Value& data, bool is_reduced) {
    std::optional<Value> ring = call_.take_named("field");
    if (!ring) ring = call_.take_named("ring");
    if (call_.is(" BinaryMatroid TernaryMatroid "))
      ring = finite_field(workspace_, mpq_class(call_.is(" BinaryMatroid ") ? 2 : 3));
    if (ring && ring->as<Ring*>() == nullptr) throw workspace_.error("the ring is not GF(q), QQ or ZZ");
    const Collection& matrix = *matrix_of(workspace_, data, ring ? std::get<Ring*>(*ring) : nullptr);
    // Sage takes a matrix for the A of [I|A] if the ground set has an element for each row too.
    if (!is_reduced && ground_.names().size() != matrix.items.size() + matrix.columns)
      return ground_.from_matrix(matrix);
    return ground_.from_matrix(
        *side_by_side(workspace_, *identity_matrix(workspace_, nullptr, matrix.items.size()), matrix));
  }

  Statement sage_form(const std::string& kind, const Value& data, std::optional<int> rank) {
    if (kind == "matroid") {
      if (data.as<SharedMatroid>() == nullptr || !ground_.names().empty()) throw call_.unread();
      return *std::get<SharedMatroid>(data);
    }
    if (kind == "graph") return ground_.from_graph(take_graph(data, false));
    if (kind == "revlex") return ground_.from_marks(data, rank.value_or(0));
    if (kind.ends_with("matrix")) return sage_matrix(data, kind == "reduced_matrix");
    if (kind == "circuit_closures" ||
        (kind == "flats" && Workspace::collection(data, Collection::Kind::kDictionary) != nullptr))
      return ground_.from_ranked_sets(data, rank);
    return ground_.from_sets(kind, data, rank);
  }

  Statement sage() {
    const auto [kind, data] = take_sage_data();
    const std::optional<int> rank = count_of(call_.take_named("rank"));
    call_.take_flag("check");
    call_.take_flag("keep_initial_representation");
    if (call_.take_flag("regular") && kind != "graph")
      workspace_.warn(
          "regular=True is not followed: the matroid is read as it is given, where Sage may make a regular "
          "one from it");
    return with_rank(sage_form(kind, data, rank), rank);
  }

  Call& call_;
  Workspace& workspace_;
  GroundSet ground_;
};

}  // namespace

std::optional<Value> matroid_constructor(Call& call) {
  if (!has(call.name(), "atroid")) return std::nullopt;
  std::optional<Statement> statement = Constructor(call).build();
  return statement ? std::optional<Value>(std::make_shared<const Statement>(std::move(*statement)))
                   : std::nullopt;
}

}  // namespace clrp::io
