#include "search/methods/groebner/path_gains.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "clrp/error.h"

namespace clrp::groebner {
namespace {

constexpr double kMostPaths = 4096;
/// Singular stores an exponent for every unknown in each term.
constexpr double kMostTermsTimesUnknowns = 2e9;

void require_plain_network(const Question& question, const NetworkLayout& layout) {
  const Statement& statement = question.statement;
  const ClassOptions& options = question.options;
  const auto refuse = [](std::string_view why) {
    return InputError(fmt::format("--engine groebner {}", why));
  };
  if (statement.kind != Kind::kNetwork || !statement.constraints.empty())
    throw refuse("takes only networks with no further constraints");
  if (options.dims.empty() || !options.singletons.empty() || options.rank || options.simple_size) {
    throw refuse("takes its rates from --dims, and no other class flag");
  }
  for (const Arrow& decoder : layout.decoders) {
    const VariableSet edges = decoder.to - VariableSet::first(statement.sources);
    if (!edges.empty())
      throw refuse(fmt::format("can decode only sources, but a second arrow leads to {}",
                               name_list(statement.names, edges)));
  }
}

/// In Singular's notation, with z for the Conway polynomial's root.
std::string polynomial_in_z(const std::vector<int>& coefficients) {
  std::string text = "0";
  for (std::size_t power = 0; power < coefficients.size(); ++power)
    text += fmt::format("+{}*z^{}", coefficients[power], power);
  return text;
}

std::string element_list(const Field& field) {
  std::vector<std::string> elements;
  for (int value = 0; value < field.order(); ++value) {
    std::vector<int> digits;
    for (int rest = value; rest > 0; rest /= field.characteristic())
      digits.push_back(rest % field.characteristic());
    elements.push_back(field.degree() == 1 ? std::to_string(value) : polynomial_in_z(digits));
  }
  return fmt::format("{}", fmt::join(elements, ", "));
}

}  // namespace

PathGains::PathGains(const Question& question)
    : field_(question.problem.field),
      source_count_(question.statement.sources),
      layout_(layout_of(question.statement)),
      first_symbol_{0} {
  require_plain_network(question, layout_);
  for (const DimSet& dims : question.problem.code_class.dims)
    first_symbol_.push_back(first_symbol_.back() + extent(dims).high);
  inputs_.resize(first_symbol_.back());
  copies_.resize(first_symbol_.back());
  for (const Arrow& encoder : layout_.encoders) {
    for (const int symbol : symbols_of(encoder.to)) inputs_[symbol] = encoder.from;
  }
  require_small();
  for (const Arrow& decoder : layout_.decoders) {
    for (const int wanted : symbols_of(decoder.to)) decoders_.push_back({unfold(decoder.from), wanted});
  }
}

std::vector<int> PathGains::symbols_of(VariableSet variables) const {
  std::vector<int> symbols;
  for (const int variable : variables) {
    for (int symbol = first_symbol_[variable]; symbol < first_symbol_[variable + 1]; ++symbol)
      symbols.push_back(symbol);
  }
  return symbols;
}

void PathGains::require_small() const {
  // By symbol: the paths to it from the sources, and from it to the decoders. A double cannot overflow here.
  std::vector<double> arriving(inputs_.size());
  std::vector<double> leaving(inputs_.size());
  std::fill_n(arriving.begin(), first_symbol_[source_count_], 1);
  for (const Arrow& encoder : layout_.encoders) {
    for (const int symbol : symbols_of(encoder.to)) {
      for (const int input : symbols_of(encoder.from)) arriving[symbol] += arriving[input];
    }
  }
  for (const Arrow& decoder : layout_.decoders) {
    for (const int input : symbols_of(decoder.from))
      leaving[input] += static_cast<double>(symbols_of(decoder.to).size());
  }
  double terms = 0;
  double copies = 0;
  for (std::size_t i = layout_.encoders.size(); i-- > 0;) {
    for (const int symbol : symbols_of(layout_.encoders[i].to)) {
      for (const int input : symbols_of(layout_.encoders[i].from)) leaving[input] += leaving[symbol];
      terms += std::pow(arriving[symbol] * leaving[symbol], 2) / 2;
      copies += leaving[symbol];
    }
  }
  double paths = 0;
  for (int source = 0; source < first_symbol_[source_count_]; ++source) paths += leaving[source];
  if (std::max(paths, copies) > kMostPaths || terms * paths > kMostTermsTimesUnknowns) {
    throw InputError(
        fmt::format("the path-gain system is too large, with {:.4g} unknowns and about {:.2g} terms: the "
                    "limits are {} unknowns, and {:.0g} for the two multiplied",
                    std::max(paths, copies), terms, kMostPaths, kMostTermsTimesUnknowns));
  }
}

PathGains::Copy PathGains::unfold(VariableSet inputs) {
  const std::size_t begin = unknowns();
  for (const int symbol : symbols_of(inputs)) {
    if (symbol < first_symbol_[source_count_]) {
      path_sources_.push_back(symbol);
    } else {
      const Copy copy = unfold(inputs_[symbol]);
      copies_[symbol].push_back(copy);
    }
  }
  return {begin, unknowns()};
}

std::vector<std::string> PathGains::sums_of(Copy copy) const {
  std::vector<std::string> sums(first_symbol_[source_count_]);
  for (std::size_t path = copy.begin; path < copy.end; ++path) {
    std::string& sum = sums[path_sources_[path]];
    sum += fmt::format("{}a({})", sum.empty() ? "" : "+", path + 1);
  }
  std::ranges::replace(sums, std::string(), std::string("0"));
  return sums;
}

std::string PathGains::singular_script() const {
  const int p = field_->characteristic();
  const std::size_t count = std::max<std::size_t>(unknowns(), 1);
  std::string script = fmt::format(
      "// Path-gain equations over {}, written by clrp (format version 1). a(i) is the gain of path i.\n"
      "ring R = {}, (a(1..{})), dp;\nideal equations;\n\n// Each decoder gets its own symbol, and no "
      "other.\n",
      field_->name(), p, count);
  for (const Decoder& decoder : decoders_) {
    std::vector<std::string> sums = sums_of(decoder.root);
    sums[decoder.wanted] += "-1";
    script += fmt::format("equations = equations, {};\n", fmt::join(sums, ", "));
  }
  script += "\n// The copies of a unit edge carry multiples of one vector.\n";
  const int symbols = first_symbol_[source_count_];
  for (std::size_t edge = 0; edge < copies_.size(); ++edge) {
    if (copies_[edge].size() < 2 || symbols < 2) continue;
    std::vector<std::string> rows;
    for (const Copy copy : copies_[edge]) rows.push_back(fmt::format("{}", fmt::join(sums_of(copy), ", ")));
    script += fmt::format("matrix edge{0}[{1}][{2}] =\n  {3};\nequations = equations, minor(edge{0}, 2);\n",
                          edge, rows.size(), symbols, fmt::join(rows, ",\n  "));
  }

  std::vector<int> modulus = field_->modulus();
  modulus.push_back(1);
  const std::string extension =
      field_->degree() == 1
          ? ""
          : fmt::format("ring F = ({}, z), (a(1..{})), dp;\nminpoly = {};\nideal G = std(fetch(R, G));\n", p,
                        count, polynomial_in_z(modulus));
  return script + fmt::format(R"(
// The field equations have a high degree, so they wait until the rest has shown no contradiction.
option(redSB);
int i;
ideal G = std(equations);
for (i = 1; i <= {0}; i++) {{ if (G[1] != 1) {{ G = std(G, a(i)^{1} - a(i)); }} }}
if (G[1] == 1) {{ print("no"); print("end"); quit; }}

// Every solution is now in the field, so the unknowns can be fixed one at a time.
print("yes");
{2}ideal elements = {3};
ideal fixed;
int k;
for (i = 1; i <= {0}; i++) {{
  for (k = 1; k <= {1}; k++) {{
    fixed = std(G, a(i) - elements[k]);
    if (fixed[1] != 1) {{ break; }}
  }}
  G = fixed;
  print(k - 1);
}}
print("end");
quit;
)",
                              count, field_->order(), extension, element_list(*field_));
}

Arrangement PathGains::code_of(const std::vector<Element>& gains) const {
  const int rank = first_symbol_[source_count_];
  std::vector<Matrix> bases(first_symbol_.size() - 1);
  for (int source = 0; source < source_count_; ++source) {
    for (const int symbol : symbols_of(VariableSet::of(source))) bases[source].emplace_back(rank)[symbol] = 1;
  }
  for (const Arrow& encoder : layout_.encoders) {
    for (const int edge : encoder.to) {
      Matrix rows;
      for (const int symbol : symbols_of(VariableSet::of(edge))) {
        for (const Copy copy : copies_[symbol]) {
          Vector& row = rows.emplace_back(rank);
          for (std::size_t path = copy.begin; path < copy.end; ++path)
            row[path_sources_[path]] = field_->add(row[path_sources_[path]], gains[path]);
        }
      }
      // Sending more of what it receives harms no decoder.
      bases[edge] = Subspace(*field_, rank, rows).basis();
      for (const int input : encoder.from) {
        for (const Vector& row : bases[input]) {
          if (std::ssize(bases[edge]) >= first_symbol_[edge + 1] - first_symbol_[edge]) break;
          bases[edge].push_back(row);
          bases[edge] = Subspace(*field_, rank, bases[edge]).basis();
        }
      }
    }
  }
  return {*field_, rank, bases};
}

}  // namespace clrp::groebner
