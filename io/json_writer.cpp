#include "io/json_writer.h"

#include <nlohmann/json.hpp>

#include "io/answer_text.h"

namespace clrp::io {
namespace {

using Json = nlohmann::ordered_json;

Json new_record() {
  Json record = Json::object();
  // The object is a vector, and growing it would copy every value.
  record.get_ref<Json::object_t&>().reserve(12);
  record["format_version"] = kFormatVersion;
  return record;
}

/// A file name need not be UTF-8.
std::string line_of(const Json& record) {
  return record.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string_view stop_key(Stop stop) {
  switch (stop) {
    case Stop::kTimeLimit:
      return "time_limit";
    case Stop::kInterrupted:
      return "interrupted";
    case Stop::kOutOfMemory:
      return "out_of_memory";
    case Stop::kRankLimit:
      return "rank_limit";
    case Stop::kTooManyCandidates:
      return "sampled";
    case Stop::kNone:
      break;
  }
  return "none";
}

Json class_json(const ClassOptions& options) {
  Json json = Json::object();
  if (!options.dims.empty()) json["dims"] = options.dims;
  if (options.at_most) json["at_most"] = true;
  if (!options.singletons.empty()) json["singletons"] = options.singletons;
  if (options.rank) json["rank"] = {options.rank->low, options.rank->high};
  if (options.simple_size) json["simple_size"] = {options.simple_size->low, options.simple_size->high};
  return json;
}

Json code_json(const Arrangement& code) {
  Json json = Json::array();
  for (const Subspace& subspace : code) json.push_back(subspace.basis());
  return json;
}

}  // namespace

std::string answer_json(const Question& question, const SolveResult& result, std::size_t line) {
  Json record = new_record();
  if (line != 0) record["line"] = line;
  record["answer"] = answer_name(result.answer);
  if (result.answer == Answer::kUnknown) record["reason"] = stop_key(result.stop);
  if (result.answer == Answer::kNo) record["reason"] = result.refuted_by_shannon ? "shannon" : "search";
  record["field"] = question.problem.field->order();
  record["variables"] = question.statement.names;
  record["class"] = class_json(question.options);
  if (result.code) {
    record["dims"] = result.code->dims();
    record["code"] = code_json(*result.code);
  }
  Json& stats = record["stats"];
  stats["engine"] = result.stats.engine;
  stats["seconds"] = std::round(result.stats.seconds * 1e6) / 1e6;
  stats["nodes"] = result.stats.nodes;
  stats["restarts"] = result.stats.restarts;
  return line_of(record);
}

std::string error_json(std::size_t line, std::string_view message) {
  Json record = new_record();
  record["line"] = line;
  record["error"] = message;
  return line_of(record);
}

std::string verdict_json(std::size_t line, const std::optional<std::string>& fault) {
  Json record = new_record();
  record["line"] = line;
  record["valid"] = !fault.has_value();
  if (fault) record["fault"] = *fault;
  return line_of(record);
}

std::string catalog_json(const CatalogEntry& entry, const std::optional<std::string>& text) {
  Json record = new_record();
  record["name"] = entry.name;
  if (!entry.description.empty()) record["description"] = entry.description;
  if (text) record["text"] = *text;
  return line_of(record);
}

}  // namespace clrp::io
