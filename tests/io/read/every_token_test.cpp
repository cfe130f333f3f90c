// Change, drop or add one token, and a file is refused or shows differently, unless docs/grammar.md says that
// the token means nothing. The test of DOT holds it against Graphviz.
#include <random>

#include "tests/support/reading.h"

namespace clrp::test {
namespace {

struct Sample {
  std::string text;
  /// The signs that mean nothing in it, each between spaces.
  std::string_view silent;
  io::ReadOptions options;
};

struct Piece {
  std::size_t begin;
  std::size_t length;
};

/// Words, and single signs. This is not the readers' own idea of a token.
std::vector<Piece> pieces_of(std::string_view text) {
  const auto is_word = [](char c) { return io::is_letter(c) || io::is_digit(c) || c == '_'; };
  std::vector<Piece> pieces;
  for (std::size_t at = 0, length = 1; at < text.size(); at += length) {
    for (length = 1; is_word(text[at]) && at + length < text.size() && is_word(text[at + length]);) ++length;
    if (text[at] != ' ' && text[at] != '\n') pieces.push_back({at, length});
  }
  return pieces;
}

/// With its warnings, since a reader that says what it passes over has not skipped it.
std::optional<std::string> reading_of(const std::string& text, const io::ReadOptions& options) {
  try {
    return io::problem_text(io::read_problem(text, "f", options)) + warnings_of(text, options);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

void check_every_token_counts(const Sample& sample) {
  constexpr std::array<std::string_view, 10> kStrangers{"junk", "97", "+", "*", "^", "⊕", "(", "]", "!", "<"};
  const std::optional<std::string> original = reading_of(sample.text, sample.options);
  CAPTURE(sample.text);
  REQUIRE(original);
  const std::vector<Piece> pieces = pieces_of(sample.text);
  std::mt19937 random(23);
  for (int round = 0; round < 1500; ++round) {
    const Piece piece = pieces[random() % pieces.size()];
    const std::string removed = round % 3 == 2 ? "" : sample.text.substr(piece.begin, piece.length);
    const std::string added(round % 3 == 1 ? "" : kStrangers[random() % kStrangers.size()]);
    const auto is_silent = [&](const std::string& token) {
      return token.empty() || io::is_one_of(token, sample.silent);
    };
    const bool is_bullet = added == "*" && (piece.begin == 0 || sample.text[piece.begin - 1] == '\n');
    const bool numbers_line = added == "97" && sample.text[piece.begin] == ':';
    if (removed == added || (is_silent(removed) && (is_silent(added) || is_bullet || numbers_line))) continue;
    const std::string changed =
        std::string(sample.text).replace(piece.begin, removed.size(), " " + added + " ");
    CAPTURE(changed);
    CHECK(reading_of(changed, sample.options) != original);
  }
}

TEST_SUITE("io") {
  TEST_CASE("every token of a typed file counts") {
    for (const Sample& sample : std::vector<Sample>{
             {"sources: a b\nedges: m n\ncapacity 2: n\na b -> m\nm -> n\na m -> b\n"},
             {"variables: A B C D\n2 I(A;B|C) <= H(D) - 3\nA/B/C\nA.D\nC:A,B\nD = f(B)\n", " , + * "},
             {"prove: I(X;Z|W) <= 3/2 H(Y,W)\nmarkov: X Y Z\n", " , + * "},
             {"sources: F\nedges: X Y\nrates: r s\nF -> X Y\nH(F) = 2\nH(X) <= r\n3 H(Y) <= s\nminimize: 2 r "
              "+ s\n",
              " + * "},
             {"parties: A B C D\nauthorized: {A,B}, {B,C}\nauthorized: C D\n", " , * "},
             {"elements: a b c d e f\nrank: 3\nflat 2: a b c d\ncircuits: {a,e,f}\n", " , + "},
             {"matrix: GF(7)\nrow: 1 2 3\nrow: 4 5 1\n", " GF "},
             {"graph: u-v v-w u-w\n"},
             {"variables: A B\nranks: 1 2 3\n"},
         })
      check_every_token_counts(sample);
  }

  TEST_CASE("every token of a table counts") {
    const io::ReadOptions edges{.edge_lists = io::EdgeLists::kPreferred};
    for (
        const Sample& sample : std::vector<Sample>{
            {"B,A,AB\n1,2,3\n", " , "},
            {"h = [1, 2, 3]\n", " , h junk "},
            {"source,target\na,b\nb,c\n", " , ", edges},
            {"a b\nb c\nc d\n", "", edges},
            {"0 1 0\n1 0 1\n0 1 0\n", "", edges},
            {R"x(PD {"RV": ["F","A"], "AL": ["r"], "D": [{"dependent":["A"],"given":["F"]}], "BC": ["H(F) = 2", "3 H(A) <= r"]})x",
             " + * "},
        })
      check_every_token_counts(sample);
  }

  TEST_CASE("every token of a transcript that the problem depends on counts") {
    for (const Sample& sample : std::vector<Sample>{
             {"B = [[1,2],[1,3]]\nB.append([2,3])\nMatroid(bases=B)\n", " + "},
             {"F.<a> = GF(25)\nA = matrix(F, [[1,3],[a^2,4]])\nA[0,0] += a\nMatroid(A)\n", " + "},
             {"N = [[1,2]]\npush!(N, [3,4])\nmatroid_from_nonbases(N, 5)\n", " + , "},
             {"B = {{0,1}} | {{2,3}}\nmatroid(toList(0..4), B, EntryMode => \"nonbases\")\n", " + toList "},
             {"r := [1,2] * 2;\nAdd(r, 5);\n", " + ; "},
         })
      check_every_token_counts(sample);
  }
}

}  // namespace
}  // namespace clrp::test
