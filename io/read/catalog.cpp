#include "io/read/catalog.h"

#include <fmt/format.h>

#include <array>

#include "core/base/limits.h"
#include "core/base/subset.h"
#include "io/text/text.h"

namespace clrp::io {
namespace {

struct File {
  std::string_view name;
  std::string_view text;
};

// CMake writes this list from the files in catalog/.
constexpr std::array kFiles{
#include "io/catalog_files.inc"
};

using Parameters = std::array<int, 2>;

/// " e1 e3" for the prefix "e" and the set {0, 2}; with no prefix, " A C".
std::string spaced_names(std::string_view prefix, Subset set) {
  std::string names;
  for (const int i : Members(set)) {
    names +=
        prefix.empty() ? fmt::format(" {}", static_cast<char>('A' + i)) : fmt::format(" {}{}", prefix, i + 1);
  }
  return names;
}

/// In lexicographic order.
void list_subsets(Subset chosen, int next, int size, int wanted, std::vector<Subset>& subsets) {
  if (wanted == 0) subsets.push_back(chosen);
  for (int i = next; wanted > 0 && i + wanted <= size; ++i) {
    list_subsets(chosen | singleton(i), i + 1, size, wanted - 1, subsets);
  }
}

std::vector<Subset> subsets_of_size(int size, int wanted) {
  std::vector<Subset> subsets;
  list_subsets(0, 0, size, wanted, subsets);
  return subsets;
}

std::optional<std::string> line_network(Parameters parameters) {
  const int points = parameters[0];
  if (points < 3 || points > kMaxDenseVariables) return std::nullopt;
  std::string text =
      fmt::format("# The network of the {0}-point line U(2,{0}).\nsources: X1 X2\nedges:{1}\nX1 X2 ->{1}\n",
                  points, spaced_names("X", first_n(points) & ~Subset{3}));
  for (const Subset pair : subsets_of_size(points, 2)) {
    if (pair != 3)
      text += fmt::format("{} ->{}\n", spaced_names("X", pair).substr(1), spaced_names("X", 3 & ~pair));
  }
  return text;
}

std::optional<std::string> threshold(Parameters parameters) {
  const auto [needed, parties] = parameters;
  if (needed < 1 || needed > parties || parties + 1 > kMaxDenseVariables) return std::nullopt;
  std::string text = fmt::format("# Any {} of {} parties recover the secret.\nparties:{}\n", needed, parties,
                                 spaced_names("", first_n(parties)));
  for (const Subset set : subsets_of_size(parties, needed))
    text += fmt::format("authorized:{}\n", spaced_names("", set));
  return text;
}

std::optional<std::string> combination(Parameters parameters) {
  const auto [edges, sources] = parameters;
  if (sources < 1 || sources > edges || edges + sources > kMaxDenseVariables) return std::nullopt;
  const std::string all_sources = spaced_names("s", first_n(sources));
  const std::string all_edges = spaced_names("e", first_n(edges));
  std::string text = fmt::format(
      "# A combination network: any {0} of {1} edges decode everything. Its solutions are [{1},{0}] MDS "
      "codes.\n"
      "sources:{2}\nedges:{3}\n{4} ->{3}\n",
      sources, edges, all_sources, all_edges, all_sources.substr(1));
  for (const Subset set : subsets_of_size(edges, sources)) {
    text += fmt::format("{} ->{}\n", spaced_names("e", set).substr(1), all_sources);
  }
  return text;
}

struct Family {
  std::string_view pattern;
  std::string_view description;
  std::string_view limits;
  std::optional<std::string> (*text)(Parameters);
};

constexpr std::array<Family, 3> kFamilies{{
    {"u2K-net", "The network of the K-point line U(2,K), as in u25-net.", "3 <= K <= 20", &line_network},
    {"threshold-K-of-N", "Any K of N parties recover the secret, as in threshold-3-of-5.",
     "1 <= K <= N <= 19", &threshold},
    {"combination-N-K", "Any K of N edges decode K sources, as in combination-6-3.",
     "1 <= K <= N and N + K <= 20", &combination},
}};

/// Each capital of the pattern stands for a number.
std::optional<Parameters> match(std::string_view pattern, std::string_view name) {
  Parameters parameters{};
  std::size_t count = 0;
  for (const char expected : pattern) {
    std::size_t length = 1;
    if (expected >= 'A' && expected <= 'Z') {
      length = std::min(name.find_first_not_of("0123456789"), name.size());
      const std::optional<std::int64_t> number = to_integer(name.substr(0, length));
      if (!number) return std::nullopt;
      parameters[count++] = static_cast<int>(std::min<std::int64_t>(*number, 1000));
    } else if (!name.starts_with(expected)) {
      return std::nullopt;
    }
    name.remove_prefix(length);
  }
  return name.empty() ? std::optional(parameters) : std::nullopt;
}

}  // namespace

std::vector<CatalogEntry> catalog_entries() {
  std::vector<CatalogEntry> entries;
  entries.reserve(kFiles.size() + kFamilies.size());
  for (const File& file : kFiles) {
    const std::string_view comment = file.text.substr(0, file.text.find('\n'));
    entries.push_back({std::string(file.name), std::string(trimmed(comment.substr(1)))});
  }
  for (const Family& family : kFamilies)
    entries.push_back({std::string(family.pattern), std::string(family.description)});
  return entries;
}

std::optional<std::string> catalog_text(std::string_view name) {
  for (const File& file : kFiles) {
    if (file.name == name) return std::string(file.text);
  }
  for (const Family& family : kFamilies) {
    const std::optional<Parameters> parameters = match(family.pattern, name);
    if (!parameters) continue;
    std::optional<std::string> text = family.text(*parameters);
    if (!text) {
      throw Place{name}.error(fmt::format("{} needs {}, since the limit is {} variables", family.pattern,
                                          family.limits, kMaxDenseVariables));
    }
    return text;
  }
  return std::nullopt;
}

}  // namespace clrp::io
