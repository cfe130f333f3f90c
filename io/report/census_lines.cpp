#include "io/report/census_lines.h"

#include <charconv>

#include "io/report/json_writer.h"

namespace clrp::io {
namespace {

void append_number(std::string& text, std::uint64_t number) {
  std::array<char, 20> digits;
  text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
}

void append_code(std::string& text, const Arrangement& code) {
  text += R"(,"dims":[)";
  for (const Subspace& point : code) text += point.dim() == 0 ? "0," : "1,";
  text.back() = ']';
  text += R"(,"code":[)";
  for (const Subspace& point : code) {
    text += '[';
    for (const Vector& row : point.basis()) {
      text += '[';
      for (const Element entry : row) {
        append_number(text, entry);
        text += ',';
      }
      text.back() = ']';
    }
    text += "],";
  }
  text.back() = ']';
}

}  // namespace

CensusJson::CensusJson(const Question& any_line) : shared_keys_(question_json(any_line)) {
  shared_keys_.front() = ',';
  shared_keys_.pop_back();
}

void CensusJson::append(std::string& text, std::size_t line, const SolveResult& result) const {
  static_assert(kFormatVersion == 1);
  text += R"({"format_version":1,"line":)";
  append_number(text, line);
  if (result.answer == Answer::kUnknown) {
    text.append(R"(,"answer":"unknown","reason":")").append(stop_key(result.stop)) += '"';
  } else {
    text += result.code ? std::string_view(R"(,"answer":"yes")")
                        : std::string_view(R"(,"answer":"no","reason":"search")");
  }
  text += shared_keys_;
  if (result.code) append_code(text, *result.code);
  text += R"(,"stats":{"engine":"direct","seconds":)";
  append_number(text, static_cast<std::uint64_t>(result.stats.seconds * 1e6));
  text += R"(e-6,"nodes":)";
  append_number(text, result.stats.nodes);
  text += R"(,"restarts":)";
  append_number(text, result.stats.restarts);
  text += ",\"model\":\"matroid\"}}\n";
}

}  // namespace clrp::io
