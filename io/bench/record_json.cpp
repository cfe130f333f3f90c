#include "io/bench/record_json.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/bench/figures.h"
#include "io/text/format_version.h"
#include "io/text/text.h"

namespace clrp::io {
namespace {

using BenchJson = nlohmann::ordered_json;

/// A file's name or a message need not be UTF-8.
std::string bench_line(const BenchJson& object) {
  return object.dump(-1, ' ', false, BenchJson::error_handler_t::replace) + "\n";
}

/// Leaves out what is empty or zero.
template <class Value>
void put_if_any(BenchJson& object, const char* key, const Value& value) {
  if (value != Value()) object[key] = value;
}

void put_setting(const BenchSetting& setting, BenchJson& object) {
  object["build"] = kBuildKeys[static_cast<std::size_t>(setting.build)];
  put_if_any(object, "target", setting.target);
  put_if_any(object, "engine", setting.engine);
  put_if_any(object, "threads", setting.threads);
}

void put_speed_up(const std::optional<SpeedUp>& speed_up, BenchJson& object) {
  if (!speed_up) return;
  object["speed_up"] = speed_up->value;
  if (speed_up->interval) object["speed_up_interval"] = *speed_up->interval;
}

void put_runs(const Measurement& cell, BenchJson& object) {
  object["wall_seconds"] = cell.wall_seconds;
  object["cpu_seconds"] = cell.cpu_seconds;
  put_if_any(object, "search_seconds", cell.search_seconds);
  object["peak_bytes"] = cell.peak_bytes;
  put_if_any(object, "work", cell.work);
  put_if_any(object, "nodes", cell.nodes);
}

BenchJson head_of(const BenchRecord& record) {
  const BenchMachine& machine = record.machine;
  BenchJson head{{"format_version", kFormatVersion},
                 {"machine",
                  {{"processor", machine.processor},
                   {"cores", machine.cores},
                   {"memory_bytes", machine.memory_bytes},
                   {"system", machine.system},
                   {"target", machine.target},
                   {"compiler", machine.compiler},
                   {"version", machine.version},
                   {"build", machine.build}}},
                 {"title", record.title},
                 {"questions", record.rows.size()},
                 {"repeats", record.repeats},
                 {"time_limit", record.time_limit}};
  put_if_any(head, "memory_limit", record.memory_limit);
  put_if_any(head, "baseline", record.baseline);
  for (std::size_t setting = 0; setting < record.settings.size(); ++setting) {
    const Score score = score_of(record, setting);
    BenchJson entry;
    put_setting(record.settings[setting], entry);
    entry.update({{"questions", score.questions},
                  {"answered", score.answered},
                  {"total_seconds", score.total_seconds},
                  {"geometric_mean_seconds", score.geometric_mean_seconds}});
    put_speed_up(speed_up_of(record.rows, setting, record.reference_of(setting)), entry);
    head["settings"].push_back(std::move(entry));
  }
  return head;
}

BenchJson row_of(const BenchRecord& record, const BenchRow& row, std::size_t setting) {
  const Measurement& cell = row.cells[setting];
  BenchJson object{
      {"format_version", kFormatVersion}, {"line", row.question.line}, {"command", row.question.command}};
  put_if_any(object, "name", row.question.name);
  put_if_any(object, "input", row.question.input);
  put_if_any(object, "expected", row.question.expected);
  put_if_any(object, "known_by", row.question.known_by);
  put_setting(record.settings[setting], object);
  object["status"] = key_of(cell.status);
  put_if_any(object, "answer", cell.answer);
  put_if_any(object, "open", cell.is_open);
  put_if_any(object, "note", cell.note);
  if (cell.is_answered()) object["median_seconds"] = median_of(cell.wall_seconds);
  put_if_any(object, "time_limit", cell.time_limit);
  put_runs(cell, object);
  put_speed_up(speed_up_of({&row, 1}, setting, record.reference_of(setting)), object);
  return object;
}

template <class Enumeration, std::size_t kCount>
Enumeration named_in(const std::array<std::string_view, kCount>& keys, const std::string& word) {
  const auto found = std::ranges::find(keys, word);
  if (found == keys.end()) throw InputError(io::quoted(word) + " is no word of a benchmark's results");
  return static_cast<Enumeration>(found - keys.begin());
}

BenchSetting setting_in(const BenchJson& object) {
  return {named_in<BuildRole>(kBuildKeys, object.at("build")), object.value("target", ""),
          object.value("engine", ""), object.value("threads", 0)};
}

BenchRecord record_in(const BenchJson& head) {
  if (!head.contains("machine")) throw InputError("this is not what `clrp bench --json` writes");
  if (head.at("format_version").get<double>() > kFormatVersion)
    throw InputError("it is from a later release of clrp");
  const BenchJson& machine = head.at("machine");
  BenchRecord record{
      head.at("title"),
      {machine.at("processor"), machine.at("cores"), machine.at("memory_bytes"), machine.at("system"),
       machine.at("target"), machine.at("compiler"), machine.at("version"), machine.at("build")},
      head.value("baseline", ""),
      head.at("repeats"),
      head.at("time_limit"),
      head.value("memory_limit", std::uint64_t{0})};
  for (const BenchJson& setting : head.at("settings")) record.settings.push_back(setting_in(setting));
  if (record.settings.empty()) throw InputError("it has no settings");
  return record;
}

Measurement measurement_in(const BenchJson& object) {
  Measurement cell{named_in<RunStatus>(kRunStatusKeys, object.at("status")),
                   object.value("answer", ""),
                   object.value("open", false),
                   object.value("note", ""),
                   object.at("wall_seconds"),
                   object.at("cpu_seconds"),
                   object.value("search_seconds", std::vector<double>()),
                   object.at("peak_bytes"),
                   object.value("work", 0.0),
                   object.value("nodes", 0.0),
                   object.value("time_limit", 0.0)};
  if (cell.wall_seconds.size() != cell.cpu_seconds.size() ||
      (cell.status <= RunStatus::kWrong && cell.wall_seconds.empty()) ||
      std::ranges::any_of(cell.wall_seconds, [](double seconds) { return seconds <= 0; }))
    throw InputError("its times are not those of any runs");
  return cell;
}

void add_cell(const BenchJson& object, BenchRecord& record) {
  const BenchQuestion question{
      object.at("line"),         object.value("name", ""),     object.at("command"),
      object.value("input", ""), object.value("expected", ""), object.value("known_by", "")};
  if (record.rows.empty() || record.rows.back().cells.size() == record.settings.size())
    record.rows.push_back({question, {}});
  BenchRow& row = record.rows.back();
  if (!row.question.asks_same(question) || setting_in(object) != record.settings[row.cells.size()])
    throw InputError("a line is missing before this one");
  row.cells.push_back(measurement_in(object));
}

}  // namespace

std::string bench_json(const BenchRecord& record) {
  std::string text = bench_line(head_of(record));
  for (const BenchRow& row : record.rows) {
    for (std::size_t setting = 0; setting < record.settings.size(); ++setting)
      text += bench_line(row_of(record, row, setting));
  }
  return text;
}

BenchRecord read_bench_json(std::string_view text, std::string_view file) {
  std::optional<BenchRecord> record;
  std::size_t questions = 0;
  for (const Line& line : lines_of(text, file)) {
    try {
      const BenchJson object = BenchJson::parse(
          line.text, [](int depth, BenchJson::parse_event_t /*event*/, BenchJson& /*value*/) {
            if (depth > 8) throw InputError("the JSON is nested too deeply");
            return true;
          });
      if (record) {
        add_cell(object, *record);
      } else {
        record = record_in(object);
        questions = object.at("questions");
      }
    } catch (const InputError& error) {
      throw line.place.error(error.what());
    } catch (const BenchJson::exception& error) {
      throw line.place.error(fmt::format("this is not what `clrp bench --json` writes ({})", error.what()));
    }
  }
  if (!record || record->rows.size() != questions || questions == 0 ||
      record->rows.back().cells.size() != record->settings.size())
    throw Place{file}.error("it does not hold a whole run of `clrp bench`");
  return std::move(*record);
}

std::string timings_json(const TimingTable& table) {
  std::string lines;
  for (const TimingRow& row : table.rows) {
    BenchJson object{{"format_version", kFormatVersion},
                     {"table", table.name},
                     {"problem", row.problem},
                     {"field", row.field},
                     {"codes", row.codes},
                     {"threads", row.threads},
                     {"answer", row.answer}};
    put_if_any(object, "paper_seconds_quoted", row.paper_search);
    put_if_any(object, "paper_groebner_seconds_quoted", row.paper_groebner);
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      const Measurement& cell = row.cells[i];
      BenchJson& entry = object["engines"][table.engines[i]];
      entry["status"] = key_of(paper_status(cell.status));
      if (cell.is_answered()) entry["seconds"] = median_of(cell.search_seconds);
      put_if_any(entry, "note", cell.status == RunStatus::kWrong ? cell.answer : cell.note);
      put_runs(cell, entry);
    }
    lines += bench_line(object);
  }
  return lines;
}

}  // namespace clrp::io
