// Only this file is compiled with nlohmann-json.
#include "json.hpp"

#include <nlohmann/json.hpp>

#include "table.hpp"

namespace dioid::cli {
namespace {

using Json = nlohmann::ordered_json;

Json json_of(const Value& value) {
  const auto convert = []<class T>(const T& content) {
    if constexpr (std::is_same_v<T, std::monostate>) {
      return Json();
    } else {
      return Json(content);
    }
  };
  return std::visit(convert, value);
}

Json json_of(const Excerpt& excerpt) {
  Json rows = Json::array();
  for (const std::vector<Value>& row : excerpt.rows) {
    Json object;
    for (std::size_t c = 0; c < row.size(); ++c) object[excerpt.header[c]] = json_of(row[c]);
    rows.push_back(std::move(object));
  }
  return rows;
}

}  // namespace

std::string summary_json(const Report& report, std::optional<Count> top) {
  const catalogue::Outcome& outcome = report.outcome;
  Json object;
  object["vertices"] = report.vertex_count();
  object["edges"] = report.edges;
  object["directed"] = report.directed;
  object["backend"] = report.backend;
  if (report.why_cpu) object["backend_reason"] = *report.why_cpu;
  object["threads"] = report.threads;
  object["load_seconds"] = report.load_seconds;
  object["prepare_seconds"] = report.prepare_seconds;
  object["run_seconds"] = report.run_seconds;
  for (const auto& [name, value] : outcome.totals) {
    if (value != Value()) object[name] = json_of(value);
  }
  if (outcome.path) {
    object["path"] = Json::array();
    for (const Index vertex : *outcome.path) object["path"].push_back(report.names.name(vertex));
  }
  if (top) object["top"] = json_of(top_rows(report, *top));
  // In ASCII, no character of a name can act on a terminal.
  constexpr bool only_ascii = true;
  return object.dump(-1, ' ', only_ascii, Json::error_handler_t::replace) + "\n";
}

std::string json_string(const std::string& text) {
  return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace dioid::cli
