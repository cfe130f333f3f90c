#include "tools/clrp/flags/common_flags.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include "search/machinery/run/control.h"

namespace clrp::cli {

void InputFlags::declare(FlagSet& flags, Flag::Kind file_kind) {
  flags.positional("FILE", file, file_kind,
                   "A problem file, a name from the catalogue, or - for standard input");
  flags.choice(
      "--format", format,
      {{"auto", Format::kAuto},
       {"ranks", Format::kRanks},
       {"bases", Format::kBases},
       {"access", Format::kAccess},
       {"graph6", Format::kGraph6},
       {"edges", Format::kEdges}},
      "A rank vector or a matroid on each line; ITAP's authorized sets; a graph or an edge on each line");
  flags.choice("--order", order, {{"mask", io::RankOrder::kMask}, {"size", io::RankOrder::kSize}},
               "Of a rank vector: A,B,AB,C,... (default) or A,B,C,AB,...");
  flags.value("--size", "N", size, number_within(1), "The number of variables");
}

void InputFlags::declare_claim(FlagSet& flags) {
  flags.positional("FILE", file, Flag::Kind::kRequiredValue,
                   "A file with a line 'prove:', - for standard input, or the claim itself");
  declare_premises(flags);
}

void InputFlags::declare_premises(FlagSet& flags) {
  flags.repeated("--given", "PREMISE", premises, "One more line for a claim; it may be repeated");
}

bool has_relation(std::string_view word) {
  return io::has_any(word, "=<>\\") || io::has(word, "≤") || io::has(word, "≥");
}

bool InputFlags::is_claim() const {
  return uses_claims && has_relation(file) && ::access(file.c_str(), F_OK) != 0;
}

void TwoSidedFlags::declare(FlagSet& flags) {
  using Methods = TwoSidedSettings::Methods;
  flags.value("-q,--field", "LIST", settings.fields, &parse_field_orders,
              "The fields in which to look for codes (default 2)");
  flags.choice("--engine", settings.methods,
               {{"auto", Methods::kAll},
                {"bounds", Methods::kBounds},
                {"direct", Methods::kDirect},
                {"parts", Methods::kParts}},
               "Only the converse; or with it only the flat search, or only codes from parts");
  declare_bounds(flags, "--bounds", settings.strongest,
                 "The strongest rule that the converse may use (default common)");
}

void require_one_output(std::initializer_list<std::pair<std::string_view, bool>> flags) {
  std::string_view first;
  for (const auto& [name, is_given] : flags) {
    if (is_given && !first.empty())
      throw InputError(fmt::format("{} and {} exclude each other", name, first));
    if (is_given) first = name;
  }
}

void ClassFlags::declare(FlagSet& flags) {
  flags.value("-q,--field", "Q", given_field, &parse_field, "A prime power up to 256 (default 2)");
  declare_class(flags);
}

void ClassFlags::declare_class(FlagSet& flags) {
  flags.value("--dims", "LIST", options.dims, &parse_dims,
              "The exact dimension of each variable, or one for all");
  flags.toggle("--at-most", options.at_most, "Edges and shares may be smaller than --dims");
  flags.value("--scale", "K", options.scale, number_within(1, kMaxRank), "Multiply a rank vector by K");
  flags.value("--rank", "R|LO..HI", options.rank, &parse_range, "The dimension that the code spans");
  flags.value("--singletons", "LIST", options.singletons, &parse_dim_ranges,
              "The dimensions that any variable may have");
  flags.value("--simple-size", "S|LO..HI", options.simple_size, &parse_range,
              "The number of distinct non-zero subspaces");
}

std::vector<std::string> class_words(const ClassOptions& options) {
  std::vector<std::string> words;
  if (!options.dims.empty()) words.push_back(fmt::format("--dims={}", fmt::join(options.dims, ",")));
  if (options.at_most) words.emplace_back("--at-most");
  if (options.scale != 1) words.push_back(fmt::format("--scale={}", options.scale));
  if (options.rank) words.push_back(fmt::format("--rank={}..{}", options.rank->low, options.rank->high));
  if (!options.singletons.empty())
    words.push_back(fmt::format("--singletons={}", fmt::join(options.singletons, ",")));
  if (options.simple_size)
    words.push_back(fmt::format("--simple-size={}..{}", options.simple_size->low, options.simple_size->high));
  return words;
}

void ClassFlags::declare_distances(FlagSet& flags) {
  flags.value("--distance", "D", options.distances.distance, number_within(1, 1 << 20),
              "Any N - D + 1 of the N subspaces span");
  flags.value("--dual-distance", "D", options.distances.dual, number_within(1, 1 << 20),
              "Any D - 1 of the subspaces are independent");
}

void declare_growth(FlagSet& flags, Growth& growth) {
  std::vector<std::pair<std::string_view, Growth>> choices;
  choices.reserve(kGrowthKeys.size());
  for (const std::string_view key : kGrowthKeys)
    choices.emplace_back(key, static_cast<Growth>(choices.size()));
  flags.choice("--grow", growth, std::move(choices), "How codes by distance are built up");
}

void RunFlags::declare(FlagSet& flags) {
  flags.value("-j,--threads", "N", threads, number_within(1, RunControl::kMostThreads),
              "Default: one for each core");
  declare_limits(flags);
  flags.value("--checkpoint", "PATH", checkpoint, &parse_text,
              "Save the search there; the same command resumes it");
  flags.value("--checkpoint-interval", "SECONDS", checkpoint_interval, &parse_seconds,
              "Between saves (default: growing to 60)");
}

void RunFlags::declare_limits(FlagSet& flags) {
  flags.value("--time-limit", "SECONDS", seconds, &parse_seconds,
              "Then stop and say unknown; in a batch, for each line");
  flags.value("--memory-limit", "SIZE", memory, &parse_memory,
              "Such as 500M or 4G, for each process; then stop and say unknown");
  flags.toggle("--quiet", quiet, "Show no progress");
}

void EmitFlag::declare(FlagSet& flags, const std::vector<std::string_view>& others, const char* help) {
  std::vector<std::pair<std::string_view, EmitFlag>> choices;
  choices.reserve(io::kLanguageNames.size() + others.size());
  for (const std::string_view name : io::kLanguageNames)
    choices.emplace_back(name, EmitFlag{static_cast<io::Language>(choices.size())});
  for (const std::string_view name : others) choices.emplace_back(name, EmitFlag{std::nullopt, name});
  flags.choice("--emit", *this, std::move(choices), help);
}

std::optional<io::AlgebraWriter> EmitFlag::writer(bool json, const Question& question) const {
  require_one_output({{"--json", json}, {"--emit", is_given()}});
  if (!language) return std::nullopt;
  return io::AlgebraWriter(*language, question.statement, *question.problem.field,
                           question.problem.is_by_distance());
}

}  // namespace clrp::cli
