#include "tools/common/run_identity.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/encoding/encoded_types.h"
#include "io/report/answer_text.h"
#include "io/report/class_text.h"
#include "io/text/text.h"

namespace clrp {
namespace {

/// The words name the rule as results do, and a message must name it as the flag does.
std::string as_typed(std::string command) {
  io::replace_all(command, "common_information", "common");
  return command;
}

io::RunIdentity of_question(const std::string& command, const Question& question) {
  const std::string codes = command.ends_with("no class") ? "" : io::describe_class_briefly(question.options);
  return {fmt::format("`{}` for {} over {}{}{}", as_typed(command), question.title,
                      question.problem.field->name(), codes.empty() ? "" : " with ", codes),
          hash_text(encode(command, encode_question(question)))};
}

io::RunIdentity of_statement(const std::string& command, std::string_view title, const Statement& statement) {
  return {fmt::format("`{}` for {}", as_typed(command), title),
          hash_text(encode(command, encode_statement(statement)))};
}

std::string growth_flag(Growth growth) {
  return growth == Growth::kAuto ? ""
                                 : fmt::format(" --grow {}", kGrowthKeys[static_cast<std::size_t>(growth)]);
}

std::string rule_flag(std::string_view flag, std::optional<Rule> rule) {
  return rule ? fmt::format(" {} {}", flag, kRuleKeys[static_cast<std::size_t>(*rule)]) : "";
}

}  // namespace

io::RunIdentity identity_of(const Question& question, const SolveSettings& settings) {
  if (settings.engine == Engine::kGroebner || settings.engine == Engine::kBounds)
    throw InputError(fmt::format("--checkpoint saves a search, so it does not go with --engine {}",
                                 engine_name(settings.engine)));
  return of_question(fmt::format("solve --engine {} --seed {}{}", engine_name(settings.engine), settings.seed,
                                 growth_flag(settings.growth)),
                     question);
}

io::RunIdentity identity_of(const Question& question, const ClassifySettings& settings,
                            std::string_view listing_format) {
  return of_question(
      fmt::format("enumerate --up-to {} {}{}{}", io::isomorphism_name(settings.up_to),
                  listing_format.empty() ? "--count" : "as ", listing_format, growth_flag(settings.growth)),
      question);
}

io::RunIdentity identity_of(const Question& question, const RegionSettings& settings) {
  return of_question(
      fmt::format("region --engine {}{}{}", engine_name(settings.engine),
                  rule_flag("--outer", settings.outer), settings.searches_outer_rays ? " with no class" : ""),
      question);
}

io::RunIdentity identity_of(std::string_view command, std::string_view title, const Statement& statement,
                            const TwoSidedSettings& settings) {
  constexpr std::array<std::string_view, 4> kEngines{"auto", "bounds", "direct", "parts"};
  return of_statement(fmt::format("{} --field {} --engine {}{}", command, fmt::join(settings.fields, ","),
                                  kEngines[static_cast<std::size_t>(settings.methods)],
                                  rule_flag("--bounds", settings.strongest)),
                      title, statement);
}

io::RunIdentity identity_of(std::string_view title, const Statement& statement,
                            const ProveSettings& settings) {
  return of_statement(fmt::format("prove --field {}{}", fmt::join(settings.fields, ","),
                                  rule_flag("--bounds", settings.strongest)),
                      title, statement);
}

io::RunIdentity identity_of(std::string_view title, const Statement& statement, const ClassOptions& options) {
  const Question binary({}, statement, Field::of(2), options);
  return {fmt::format("`fields` for {}", title), of_question("fields", binary).fingerprint};
}

io::RunIdentity identity_of(std::string_view title, const oracle::LinearCode& code,
                            const oracle::LinearCode* other) {
  const auto encoded = [](const oracle::LinearCode& each) {
    const std::span<const oracle::Entry> entries = each.generator().entries;
    return encode(each.field()->order(), each.field()->polynomial(), each.length(),
                  std::vector(entries.begin(), entries.end()));
  };
  return {
      fmt::format("`inspect` for {}{}", title, other == nullptr ? "" : " and another code"),
      hash_text(encode(std::string("inspect"), encoded(code), other == nullptr ? Bytes() : encoded(*other)))};
}

}  // namespace clrp
