#include "io/read/typed/keywords.h"

#include <algorithm>
#include <array>

namespace clrp::io {
namespace {

struct Keyword {
  enum class Form : std::uint8_t { kColonOrEquals, kColon, kMayHaveNumber, kNeedsNumber };

  /// Each between bars. The first is the one that the docs use.
  std::string_view spellings;
  Form form;
  std::optional<Kind> kind;
};

/// In the order of Key.
constexpr std::array<Keyword, 22> kKeywords{{
    {"|sources|source|messages|", Keyword::Form::kColonOrEquals, Kind::kNetwork},
    {"|edges|edge|links|", Keyword::Form::kColonOrEquals, Kind::kNetwork},
    {"|capacity|", Keyword::Form::kNeedsNumber, Kind::kNetwork},
    {"|parties|party|participants|players|", Keyword::Form::kColonOrEquals, Kind::kSharing},
    {"|authorized|authorised|qualified|authorized sets|authorised sets|qualified sets|minimal sets|"
     "minimal authorized sets|minimal qualified sets|access structure|",
     Keyword::Form::kColonOrEquals, Kind::kSharing},
    {"|ranks|rank vector|", Keyword::Form::kColonOrEquals, Kind::kRankVector},
    {"|variables|variable|vars|random variables|", Keyword::Form::kColonOrEquals, Kind::kGeneral},
    {"|rates|", Keyword::Form::kColon},
    {"|minimize|minimise|", Keyword::Form::kColon},
    {"|prove|claim|", Keyword::Form::kColon},
    {"|markov|markov chain|", Keyword::Form::kColonOrEquals},
    {"|independent|mutually independent|", Keyword::Form::kColonOrEquals},
    {"|constraints|constraint|subject to|s.t.|arrows|encoders|decoders|", Keyword::Form::kColonOrEquals},
    {"|elements|element|groundset|ground set|", Keyword::Form::kMayHaveNumber},
    {"|rank|", Keyword::Form::kColon},
    {"|basis|bases|base|", Keyword::Form::kMayHaveNumber},
    {"|nonbasis|nonbases|non-basis|non-bases|", Keyword::Form::kMayHaveNumber},
    {"|circuit|circuits|", Keyword::Form::kMayHaveNumber},
    {"|flat|flats|", Keyword::Form::kMayHaveNumber},
    {"|matrix|", Keyword::Form::kMayHaveNumber},
    {"|row|rows|", Keyword::Form::kMayHaveNumber},
    {"|graph|", Keyword::Form::kMayHaveNumber},
}};

}  // namespace

std::string_view keyword_text(Key key) {
  const std::string_view spellings = kKeywords[static_cast<std::size_t>(key)].spellings;
  return spellings.substr(1, spellings.find('|', 1) - 1);
}

std::optional<Kind> kind_shown_by(Key key) { return kKeywords[static_cast<std::size_t>(key)].kind; }

std::optional<Heading> heading_of(std::string_view line) {
  const auto ends_head = [](char c) { return c == ':' || c == '=' || c == '(' || c == '>'; };
  const auto end = static_cast<std::size_t>(
      std::find_if(line.begin(), line.begin() + std::min<std::size_t>(line.size(), 64), ends_head) -
      line.begin());
  if (end == std::min<std::size_t>(line.size(), 64) || (line[end] != ':' && line[end] != '='))
    return std::nullopt;
  std::string head = lower_case(line.substr(0, end));
  std::ranges::replace(head, '\t', ' ');
  const std::size_t digit = std::min(head.find_first_of("0123456789"), head.size());
  const std::string word = "|" + std::string(trimmed(std::string_view(head).substr(0, digit))) + "|";
  const auto* keyword =
      std::ranges::find_if(kKeywords, [&](const Keyword& entry) { return has(entry.spellings, word); });
  if (keyword == kKeywords.end() || has(head, "|")) return std::nullopt;

  const bool is_gap_style = line.substr(end).starts_with(":=");
  const Heading heading{static_cast<Key>(keyword - kKeywords.begin()),
                        to_integer(trimmed(std::string_view(head).substr(digit))),
                        trimmed(line.substr(end + (is_gap_style ? 2 : 1))), is_gap_style || line[end] == '='};
  const bool fits_number = digit < head.size()
                               ? heading.number && keyword->form >= Keyword::Form::kMayHaveNumber
                               : keyword->form != Keyword::Form::kNeedsNumber;
  const bool fits_sign = !heading.is_assignment || keyword->form == Keyword::Form::kColonOrEquals ||
                         (is_gap_style && !is_of_matroids(heading.key));
  return fits_number && fits_sign ? std::optional(heading) : std::nullopt;
}

}  // namespace clrp::io
