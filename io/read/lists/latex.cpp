#include "io/read/lists/latex.h"

#include <algorithm>
#include <array>

#include "io/read/lists/tokens.h"

namespace clrp::io {
namespace {

struct Spelling {
  /// Each between spaces.
  std::string_view commands;
  std::string_view plain;
};

constexpr std::array<Spelling, 24> kSpellings{{
    {" mid vert middle| | ", "|"},
    {" ge geq geqslant geqq ", ">="},
    {" le leq leqslant leqq ", "<="},
    {" gt ", ">"},
    {" lt ", "<"},
    {" ne neq ", "!="},
    {" to rightarrow longrightarrow Rightarrow mapsto implies ", "->"},
    {" gets leftarrow longleftarrow ", "<-"},
    {" leftrightarrow longleftrightarrow markov mkv multimap ", "<->"},
    {" perp bot Perp indep independent upmodels ", "_|_"},
    {" cdot times ast ", "*"},
    {" ldots dots cdots dotsc dotsb ", "..."},
    {" wedge land ", "∧"},
    {" vee lor ", "∨"},
    {" cup ", "∪"},
    {" emptyset varnothing ", "∅"},
    {" colon ", ":"},
    {" { lbrace ", "{"},
    {" } rbrace ", "}"},
    {" _ ", "_"},
    {" dim ", "dim"},
    {" item ", "* "},
    {" , ; : ! quad qquad nonumber notag displaystyle ", " "},
    {" left right middle big bigl bigr bigm Big Bigl Bigr bigg biggl biggr Bigg Biggl Biggr ( ) [ ] ", ""},
}};
constexpr std::string_view kFonts =
    " mathrm mathsf mathit mathbf mathbb mathcal operatorname text textrm mbox ";
constexpr std::string_view kDroppedWithArgument = " begin end label tag ";
/// The first argument is a remark above the second.
constexpr std::string_view kStacks = " stackrel overset ";
constexpr std::string_view kFractions = " frac tfrac dfrac ";
constexpr std::string_view kAccents =
    " hat widehat tilde widetilde bar overline underline vec check dot boldsymbol bm mathfrak mathscr ";
constexpr std::string_view kLetters =
    " alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi rho "
    "varrho sigma "
    "tau upsilon phi varphi chi psi omega ell prime star ";
constexpr int kDeepestCommand = 16;

/// A group in braces, or one character.
std::string_view take_argument(std::string_view& text) {
  text = trimmed(text);
  const std::size_t close = text.starts_with('{') ? closing_bracket(text, 0) : std::string_view::npos;
  const std::string_view argument =
      close == std::string_view::npos ? text.substr(0, 1) : text.substr(1, close - 1);
  text.remove_prefix(close == std::string_view::npos ? argument.size() : close + 1);
  return argument;
}

std::string translated(std::string_view text, int depth) {
  std::string plain;
  for (std::size_t at = 0; depth < kDeepestCommand && (at = text.find('\\')) != std::string_view::npos;) {
    plain += text.substr(0, at);
    text.remove_prefix(at + 1);
    const auto letters = static_cast<std::size_t>(std::ranges::find_if_not(text, is_letter) - text.begin());
    const std::string command(text.substr(0, std::max<std::size_t>(letters, 1)));
    text.remove_prefix(command.size());
    const auto is_among = [&](std::string_view commands) { return is_one_of(command, commands); };
    const auto* spelling = std::ranges::find_if(kSpellings, is_among, &Spelling::commands);
    if (spelling != kSpellings.end()) {
      plain += spelling->plain;
    } else if (command == "\\" || command == " ") {
      plain += command == " " ? " " : " ; ";
    } else if (is_among(kFonts)) {
      plain += translated(take_argument(text), depth + 1);
    } else if (is_among(kDroppedWithArgument)) {
      take_argument(text);
    } else if (is_among(kStacks)) {
      take_argument(text);
      plain += translated(take_argument(text), depth + 1);
    } else if (is_among(kFractions)) {
      plain += "(" + translated(take_argument(text), depth + 1) + ")/";
      plain += "(" + translated(take_argument(text), depth + 1) + ")";
    } else if (is_among(kAccents) && text.starts_with(' ')) {
      plain += "\\" + command + "{" + translated(take_argument(text), depth + 1) + "}";
    } else {
      plain += "\\" + command;
    }
  }
  return plain += text;
}

std::string plain_notation(std::string_view text) {
  std::string plain = translated(text, 0);
  for (const auto& [sign, ascii] : {std::pair("↔", "<->"),
                                    {"⟷", "<->"},
                                    {"⊸", "<->"},
                                    {"←", "<-"},
                                    {"⊥", "_|_"},
                                    {"⟂", "_|_"},
                                    {"⫫", "_|_"},
                                    {"_||_", "_|_"},
                                    {"≠", "!="},
                                    {"½", "(1/2)"}})
    replace_all(plain, sign, ascii);
  // The sign for independence is often typed as two.
  for (std::size_t at = 0; (at = plain.find("_|_", at)) != std::string::npos; at += 3) {
    const std::size_t next = plain.find_first_not_of(' ', at + 3);
    if (next != std::string::npos && plain.compare(next, 3, "_|_") == 0) plain.erase(at + 3, next - at);
  }
  return plain;
}

}  // namespace

std::string without_latex(std::string_view text) {
  std::string plain;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = text.find('"', at)) != std::string_view::npos; ++at) {
    const std::size_t length = quoted_length(text, at);
    if (length == 0) continue;
    plain.append(plain_notation(text.substr(done, at - done))).append(text.substr(at, length));
    done = at + length;
    at = done - 1;
  }
  return plain + plain_notation(text.substr(done));
}

std::string with_latex_letters(std::string word) {
  constexpr std::string_view kGreek = "αβγδεζηθικλμνξπρστυφχψω";
  constexpr std::string_view kSubscripts = "₀₁₂₃₄₅₆₇₈₉";
  const std::vector<std::string_view> names = words_of(
      "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi "
      "chi psi omega");
  for (std::size_t i = 0; i < names.size(); ++i)
    replace_all(word, kGreek.substr(2 * i, 2), "\\" + std::string(names[i]));
  for (std::size_t i = 0; i < 10; ++i) replace_all(word, kSubscripts.substr(3 * i, 3), std::to_string(i));
  replace_all(word, "′", "'");
  return word;
}

bool has_only_letter_commands(std::string_view word) {
  for (std::size_t at = 0; (at = word.find('\\')) != std::string_view::npos;) {
    word.remove_prefix(at + 1);
    const std::string command = lower_case({word.begin(), std::ranges::find_if_not(word, is_letter)});
    if (!is_one_of(command, kLetters) && !is_one_of(command, kAccents)) return false;
  }
  return true;
}

}  // namespace clrp::io
