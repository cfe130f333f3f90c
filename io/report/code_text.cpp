#include "io/report/code_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/algebra/coordinates.h"
#include "core/base/stop.h"

namespace clrp::io {
namespace {

using Symbols = std::vector<std::string>;

/// Short, and not the name of a variable.
std::string unused_name(const Statement& statement, std::string name) {
  while (std::ranges::find(statement.names, name) != statement.names.end()) name += '\'';
  return name;
}

Symbols symbols_of(const std::string& name, int count) {
  Symbols symbols;
  for (int i = 1; i <= count; ++i) symbols.push_back(count == 1 ? name : fmt::format("{}[{}]", name, i));
  return symbols;
}

std::string joined(const Symbols& symbols) {
  std::string text;
  for (const std::string& symbol : symbols) text += (text.empty() ? "" : ", ") + symbol;
  return text;
}

class CodeWriter {
 public:
  CodeWriter(const Statement& statement, const Arrangement& code, LimitCheck check = {})
      : statement_(statement),
        code_(code),
        check_(std::move(check)),
        field_(code.field()),
        generator_(unused_name(statement, "z")) {
    for (const std::string& name : statement.names) {
      // A name that starts with a digit would read as a coefficient.
      const bool is_number = name.front() >= '0' && name.front() <= '9';
      const bool is_link = !statement.topology.links.empty() && std::ssize(names_) >= statement.sources;
      names_.push_back(is_link     ? fmt::format("({})", name)
                       : is_number ? unused_name(statement, "X" + name)
                                   : name);
    }
  }

  std::string write() {
    const Stop stop = run_until_stopped([&] {
      if (statement_.kind == Kind::kNetwork) {
        write_network();
      } else if (statement_.kind == Kind::kSharing) {
        write_scheme();
      } else if (statement_.gives_ranks() && code_.ambient() > 0 && std::ranges::max(code_.dims()) == 1) {
        write_columns();
      } else {
        write_matrices();
      }
    });
    if (stop != Stop::kNone)
      text_ += "  ...\nThe rest could not be written within the limits. --json gives the whole code.\n";
    if (uses_generator_)
      text_ += fmt::format("\nHere {} is a root of the Conway polynomial {} over GF({}).\n", generator_,
                           modulus(), field_.characteristic());
    return std::move(text_);
  }

  Symbols formulas_of(int variable) {
    Symbols lines = symbols(VariableSet::of(variable));
    const Matrix rows = code_[variable].basis();
    for (std::size_t i = 0; i < rows.size(); ++i) lines[i] += " = " + formula(rows[i], coordinate_names());
    return lines.empty() ? Symbols{names_[variable] + " is empty"} : lines;
  }

 private:
  [[nodiscard]] Symbols random_names() const {
    const int count =
        code_.ambient() - static_cast<int>(symbols(VariableSet::first(statement_.messages())).size());
    return symbols_of(unused_name(statement_, "r"), count);
  }

  /// The messages' symbols, and then the random ones.
  [[nodiscard]] Symbols coordinate_names() const {
    Symbols names = symbols(VariableSet::first(statement_.messages()));
    std::ranges::move(random_names(), std::back_inserter(names));
    return names;
  }

  std::string element(Element value) {
    if (value < field_.characteristic()) return std::to_string(value);
    uses_generator_ = true;
    const int exponent = field_.logarithm(value);
    return exponent == 1 ? generator_ : fmt::format("{}^{}", generator_, exponent);
  }

  [[nodiscard]] std::string modulus() const {
    std::string text = fmt::format("x^{}", field_.degree());
    for (int power = field_.degree() - 1; power >= 0; --power) {
      const int coefficient = field_.modulus()[power];
      if (coefficient == 0) continue;
      text += " + ";
      if (coefficient > 1 || power == 0) text += std::to_string(coefficient);
      if (power > 0) text += power == 1 ? "x" : fmt::format("x^{}", power);
    }
    return text;
  }

  std::string formula(const Vector& coefficients, const Symbols& symbols) {
    const int p = field_.characteristic();
    std::string text;
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
      if (coefficients[i] == 0) continue;
      const bool negative = coefficients[i] < p && 2 * coefficients[i] > p;
      const Element magnitude = negative ? field_.negate(coefficients[i]) : coefficients[i];
      if (negative) text += text.empty() ? "-" : " - ";
      if (!negative && !text.empty()) text += " + ";
      text += (magnitude == 1 ? "" : element(magnitude) + " ") + symbols[i];
    }
    return text.empty() ? "0" : text;
  }

  [[nodiscard]] Symbols symbols(VariableSet variables) const {
    Symbols all;
    for (const int variable : variables) {
      std::ranges::move(symbols_of(names_[variable], code_[variable].dim()), std::back_inserter(all));
    }
    return all;
  }

  /// A line for each symbol of `variable`: in the symbols of `inputs`, in the code's coordinates, or both.
  void write_variable(int variable, std::optional<VariableSet> inputs, const Symbols* coordinates,
                      std::string_view indent) {
    Matrix input_rows;
    for (const int input : inputs.value_or(0))
      std::ranges::move(code_[input].basis(), std::back_inserter(input_rows));
    const Symbols own = symbols(VariableSet::of(variable));
    const Matrix rows = code_[variable].basis();
    if (rows.empty()) text_ += fmt::format("{}{} is empty\n", indent, names_[variable]);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      check_(1 + (input_rows.size() * input_rows.size() * code_.ambient() / 16));
      const std::optional<Vector> local = inputs ? express(field_, input_rows, rows[i]) : std::nullopt;
      const std::string from_inputs = local ? " = " + formula(*local, symbols(inputs.value_or(0))) : "";
      const std::string in_coordinates = coordinates != nullptr ? " = " + formula(rows[i], *coordinates) : "";
      text_ += fmt::format("{}{}{}{}\n", indent, own[i], from_inputs,
                           in_coordinates == from_inputs ? "" : in_coordinates);
    }
  }

  void write_decoder(const Arrow& arrow, std::string_view verb, const std::string& who = "") {
    text_ += fmt::format("  {} {} {}:\n", who.empty() ? "{" + name_list(names_, arrow.from) + "}" : who, verb,
                         name_list(names_, arrow.to));
    for (const int wanted : arrow.to) write_variable(wanted, arrow.from, nullptr, "    ");
  }

  void write_network() {
    const Symbols coordinates = coordinate_names();
    text_ +=
        fmt::format("Source symbols\n  {}\n\nEdges\n", coordinates.empty() ? "none" : joined(coordinates));
    const NetworkLayout layout = layout_of(statement_);
    for (const Arrow& encoder : layout.encoders) {
      for (const int edge : encoder.to) write_variable(edge, encoder.from, &coordinates, "  ");
    }
    if (!layout.decoders.empty()) text_ += "\nSinks\n";
    const Topology& topology = statement_.topology;
    for (const Arrow& sink : topology.nodes.empty() ? layout.decoders : std::vector<Arrow>())
      write_decoder(sink, "decodes");
    for (int node = 0; node < std::ssize(topology.nodes); ++node) {
      VariableSet inputs = topology.nodes[node].sources;
      for (int link = 0; link < std::ssize(topology.links); ++link) {
        if (topology.links[link].head == node) inputs.insert(statement_.sources + link);
      }
      const VariableSet wanted = topology.nodes[node].wants - inputs;
      if (!wanted.empty()) write_decoder({inputs, wanted}, "decodes", topology.nodes[node].name);
    }
  }

  void write_scheme() {
    const Symbols secret = symbols(VariableSet::of(0));
    const Symbols random = random_names();
    const Symbols coordinates = coordinate_names();
    text_ += fmt::format("Secret symbols\n  {}\n\n", secret.empty() ? "none" : joined(secret));
    if (!random.empty())
      text_ += fmt::format("Random symbols, uniform and independent\n  {}\n\n", joined(random));

    text_ += "Shares\n";
    for (int party = 1; party < code_.size(); ++party)
      write_variable(party, std::nullopt, &coordinates, "  ");
    text_ += "\nRecovery\n";
    for (const VariableSet parties : statement_.authorized)
      write_decoder({parties, VariableSet::of(0)}, "recovers the");
  }

  /// A wide matrix comes in blocks of columns.
  void write_columns() {
    constexpr std::size_t kLineWidth = 100;
    text_ += fmt::format("A matrix over {}, with a column for each element\n", field_.name());
    const Matrix columns = code_.columns();
    Symbols lines(code_.ambient() + 1);
    for (int i = 0; i < code_.size(); ++i) {
      Symbols cells{statement_.names[i]};
      for (const Element value : columns[i]) cells.push_back(element(value));
      const std::size_t width = std::ranges::max(cells, {}, &std::string::size).size();
      for (std::size_t row = 0; row < lines.size(); ++row)
        lines[row] += fmt::format("  {:>{}}", cells[row], width);
      if (i + 1 < code_.size() && lines.back().size() < kLineWidth) continue;
      for (std::string& line : lines) text_ += std::exchange(line, "") + "\n";
      if (i + 1 < code_.size()) text_ += "\n";
    }
  }

  void write_matrices() {
    text_ += fmt::format("A basis of each subspace of {}^{}, as rows\n", field_.name(), code_.ambient());
    std::size_t name_width = 0;
    std::size_t entry_width = 1;
    for (int i = 0; i < code_.size(); ++i) {
      name_width = std::max(name_width, statement_.names[i].size());
      for (const Vector& row : code_[i].basis()) {
        for (const Element value : row) entry_width = std::max(entry_width, element(value).size());
      }
    }
    for (int i = 0; i < code_.size(); ++i) {
      std::string label = statement_.names[i];
      if (code_[i].dim() == 0) text_ += fmt::format("  {:<{}}  zero\n", label, name_width);
      for (const Vector& row : code_[i].basis()) {
        text_ += fmt::format("  {:<{}}  [", std::exchange(label, ""), name_width);
        for (const Element value : row) text_ += fmt::format(" {:>{}}", element(value), entry_width);
        text_ += " ]\n";
      }
    }
  }

  const Statement& statement_;
  const Arrangement& code_;
  LimitCheck check_;
  const Field& field_;
  std::string generator_;
  bool uses_generator_ = false;
  Symbols names_;
  std::string text_;
};

}  // namespace

std::string describe_code(const Statement& statement, const Arrangement& code, const LimitCheck& check) {
  return CodeWriter(statement, code, check).write();
}

std::vector<std::string> symbol_formulas(const Statement& statement, const Arrangement& code, int variable) {
  return CodeWriter(statement, code).formulas_of(variable);
}

}  // namespace clrp::io
