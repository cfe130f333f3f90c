#include "io/report/mixture_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/statement/requirements.h"
#include "io/report/code_text.h"

namespace clrp::io {
namespace {

constexpr int kLargestCodeToWriteOut = 40;
constexpr std::size_t kPartsInBlock = 24;

/// A line of the table: a sum of ranks, in each part and in all.
struct Quantity {
  std::string label;
  std::vector<Term> terms;
};

std::vector<Quantity> quantities_of(const Statement& statement) {
  std::vector<Quantity> quantities;
  for (const int i : statement.all())
    quantities.push_back({"size of " + statement.names[i], {{VariableSet::of(i), 1}}});
  const auto add_learning = [&](VariableSet set, int message, std::string_view ending) {
    quantities.push_back({fmt::format("{{{}}} learns{}", name_list(statement.names, set), ending),
                          information(set, VariableSet::of(message))});
  };
  if (statement.kind == Kind::kSharing) {
    for (const VariableSet parties : statement.authorized) add_learning(parties, 0, "");
    for (const VariableSet parties : maximal_forbidden_sets(statement))
      add_learning(parties, 0, " (forbidden)");
  } else {
    for (const Arrow& arrow : statement.arrows) {
      for (const int source : (arrow.to & VariableSet::first(statement.sources)) - arrow.from)
        add_learning(arrow.from, source, " of " + statement.names[source]);
    }
  }
  return quantities;
}

std::string table_of(const Statement& statement, const Mixture& mixture) {
  const std::vector<Quantity> quantities = quantities_of(statement);
  const std::size_t width = std::max<std::size_t>(
      12,
      std::ranges::max(quantities, {}, [](const Quantity& line) { return line.label.size(); }).label.size());
  std::vector<std::int64_t> sums(quantities.size());
  std::string text;
  for (std::size_t first = 0; first < mixture.parts.size(); first += kPartsInBlock) {
    const std::size_t end = std::min(first + kPartsInBlock, mixture.parts.size());
    const bool is_last = end == mixture.parts.size();
    const auto add_line = [&](std::string_view label, const auto& cell_of, const auto& last_cell) {
      text += fmt::format("  {:<{}}", label, width);
      for (std::size_t i = first; i < end; ++i) text += fmt::format("{:>3}", cell_of(i));
      text += is_last && !last_cell().empty() ? fmt::format("{:>6}\n", last_cell()) : "\n";
    };
    text += "\n";
    add_line("part", [](std::size_t i) { return i + 1; }, [] { return std::string("sum"); });
    add_line(
        "multiplicity", [&](std::size_t i) { return mixture.parts[i].multiplicity; },
        [] { return std::string(); });
    for (std::size_t line = 0; line < quantities.size(); ++line) {
      const auto cell_of = [&](std::size_t i) {
        const auto& [code, multiplicity] = mixture.parts[i];
        const std::int64_t value = Constraint{quantities[line].terms}.value(
            [&own = code](VariableSet set) { return own.rank(set); });
        sums[line] += multiplicity * value;
        return value == 0 ? "." : std::to_string(value);
      };
      add_line(quantities[line].label, cell_of, [&] { return std::to_string(sums[line]); });
    }
  }
  return text;
}

std::string describe_repair(const Statement& statement, const Arrangement& code, const Mixture& mixture) {
  std::string text = "\nTake the direct sum of the parts, each as often as its multiplicity.\n";
  for (int i = 0; i < statement.messages(); ++i) {
    int dim = 0;
    for (const Mixture::Part& part : mixture.parts) dim += part.multiplicity * part.code[i].dim();
    if (const int kept = code[i].dim() + mixture.leak; kept < dim)
      text +=
          fmt::format("Restrict {} to a generic {} of its {} dimensions.\n", statement.names[i], kept, dim);
  }
  if (mixture.leak > 0)
    text += fmt::format(
        "A forbidden set learns at most {}, so take a generic {} of the dimensions as the secret.\n",
        mixture.leak, code[0].dim());
  if (&code.field() != &mixture.parts[0].code.field())
    text += fmt::format("The generic choice is made in {}.\n", code.field().name());
  return text;
}

}  // namespace

std::string describe_mixed_code(const Statement& statement, const Arrangement& code, const Mixture& mixture,
                                const LimitCheck& check) {
  if (mixture.parts.empty()) return describe_code(statement, code, check);
  std::string text = fmt::format("It is made of {} part{} over {}.\n", mixture.parts.size(),
                                 mixture.parts.size() == 1 ? "" : "s", mixture.parts[0].code.field().name());
  for (int number = 1; const auto& [part, multiplicity] : mixture.parts) {
    text += fmt::format("\nPart {}, {}\n", number++,
                        multiplicity == 1 ? "once" : fmt::format("{} times", multiplicity));
    for (int i = statement.messages(); i < statement.size(); ++i) {
      if (part[i].dim() > 0)
        text += fmt::format("  {}\n", fmt::join(symbol_formulas(statement, part, i), ",  "));
    }
  }
  text += table_of(statement, mixture) + describe_repair(statement, code, mixture);
  if (code.ambient() <= kLargestCodeToWriteOut) return text + "\n" + describe_code(statement, code, check);
  return text + fmt::format("\nThe whole code has rank {}. --json gives its matrices.\n", code.ambient());
}

}  // namespace clrp::io
