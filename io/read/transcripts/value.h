// The values that a transcript computes with.
#pragma once

#include <gmpxx.h>

#include <memory>
#include <variant>

#include "core/algebra/field.h"
#include "core/statement/statement.h"
#include "io/read/transcripts/script.h"

namespace clrp::io {

/// The rationals, a finite field, or the polynomials in one variable over either.
struct Ring {
  /// Zero for the rationals, and for the whole numbers.
  int order = 0;
  /// Empty until the transcript names it.
  std::string generator_name;
  /// A root of the transcript's modulus, in clrp's field of that order. So every modulus gives the same
  /// field.
  Element generator = 1;
  bool is_polynomial = false;

  [[nodiscard]] const Field& field() const { return Field::of(order); }
};

struct FieldElement {
  Ring* ring = nullptr;
  Element value = 0;
};

/// A name with no value is the polynomial that is just that variable.
struct Polynomial {
  std::string variable;
  /// Lowest first.
  std::vector<mpq_class> coefficients{0, 1};
};

struct Collection;
using SharedMatroid = std::shared_ptr<const Statement>;

/// Two names may hold one collection, and an edit shows through both.
// NOLINTNEXTLINE(bugprone-exception-escape): GMP does not declare that moving a fraction never throws
struct Value : std::variant<mpq_class, std::string, bool, std::shared_ptr<const Polynomial>, FieldElement,
                            Ring*, Collection*, SharedMatroid> {
  using variant::variant;

  template <class T>
  [[nodiscard]] const T* as() const {
    return std::get_if<T>(this);
  }
  /// The name, if it is a name with no value.
  [[nodiscard]] std::optional<std::string> symbol() const;
  /// A number, an element of a field, or a polynomial.
  [[nodiscard]] bool is_scalar() const {
    return as<mpq_class>() != nullptr || as<FieldElement>() != nullptr ||
           as<std::shared_ptr<const Polynomial>>() != nullptr;
  }
};

[[nodiscard]] Value symbol_value(std::string_view name);

struct Collection {
  enum class Kind : std::uint8_t {
    kList,
    kTuple,  // also a range, and a pair a => b
    kVector,
    kSet,
    kDictionary,  // its items are pairs
    kMatrix,      // its items are rows
    kGraph,       // its items are edges
  };

  Kind kind = Kind::kList;
  std::vector<Value> items;
  Place place;
  /// False where the system would put the items in an order of its own.
  bool is_ordered = true;
  /// Of a matrix. Null if only its entries show it.
  Ring* ring = nullptr;
  /// Of a matrix, which may have no rows.
  std::size_t columns = 0;
  /// A graph keeps repeated edges.
  bool has_parallel_edges = false;
  /// Empty, or the error of a statement that could have changed it.
  std::string doubt;
};

/// Owns the collections and rings of one transcript, so that values need only point to them, and knows the
/// line that is being evaluated.
class Workspace {
 public:
  Workspace(const Script& script, const LimitCheck& check, const Warn& warn);
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  [[nodiscard]] const Script& script() const { return script_; }
  [[nodiscard]] bool is(Dialect dialect) const { return script_.dialect == dialect; }
  /// Of a list.
  [[nodiscard]] int first_index() const { return is(Dialect::kJulia) || is(Dialect::kGap) ? 1 : 0; }
  [[nodiscard]] const LimitCheck& check() const { return check_; }

  [[nodiscard]] Place place() const { return place_; }
  void move_to(std::size_t line) { place_.line = line; }
  [[nodiscard]] InputError error(std::string_view cause) const { return place_.error(cause); }
  /// For what is valid in its own system, but not evaluated here.
  [[nodiscard]] InputError unread(std::string_view what) const;
  void warn(std::string_view cause) const;

  /// Counts values that are made or visited. Throws InputError past the limit.
  void count(std::size_t values);
  Collection* make(Collection::Kind kind, std::vector<Value> items = {});
  /// With each item once.
  Collection* make_set(const std::vector<Value>& items);
  Ring* make(Ring ring) { return &rings_.emplace_back(std::move(ring)); }
  [[nodiscard]] Ring* rationals() { return &rings_.front(); }

  /// Null if the value is no collection. Throws its doubt, if it has one.
  [[nodiscard]] static Collection* collection(const Value& value);
  [[nodiscard]] static Collection* collection(const Value& value, Collection::Kind kind);
  /// What a loop over it would give: a string gives its characters. Throws InputError for other values.
  [[nodiscard]] Collection& sequence(const Value& value);
  /// Also throws if the order is not known.
  [[nodiscard]] Collection& ordered_sequence(const Value& value);
  [[nodiscard]] std::int64_t whole(const Value& value, std::int64_t low, std::int64_t high) const;
  /// Two values are equal just if their keys are.
  [[nodiscard]] std::string key(const Value& value, int depth = 0);
  /// For messages.
  [[nodiscard]] static std::string describe(const Value& value);

  /// Marks the collection, and all that it holds.
  static void doubt(Collection* collection, const std::string& cause);

 private:
  const Script& script_;
  const LimitCheck& check_;
  const Warn& warn_;
  Place place_;
  std::size_t counted_ = 0;
  std::deque<Collection> collections_;
  std::deque<Ring> rings_{Ring()};
};

}  // namespace clrp::io
