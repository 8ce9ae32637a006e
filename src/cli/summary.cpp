#include "summary.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

#include "table.hpp"

namespace dioid::cli {
namespace {

std::string rounded(double number, int digits) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.*g", digits, number);
  return text.data();
}

std::string brief_text(const Value& value) {
  if (const auto* number = std::get_if<double>(&value)) return rounded(*number, 7);
  return exact_text(value);
}

std::string counted(Count count, const char* one, const char* many) {
  return std::to_string(count) + " " + (count == 1 ? one : many);
}

std::string duration(double seconds) {
  if (seconds < 0.9995) return rounded(seconds * 1e3, 3) + " ms";
  return rounded(seconds, seconds < 999 ? 3 : 6) + " s";
}

std::size_t characters(const std::string& utf8) {
  return std::count_if(utf8.begin(), utf8.end(), [](char byte) { return (byte & 0xc0) != 0x80; });
}

std::string aligned(const Excerpt& excerpt) {
  std::vector<std::vector<std::string>> lines(1);
  for (const std::string& name : excerpt.header) lines[0].push_back(printable(name));
  for (const std::vector<Value>& row : excerpt.rows) {
    lines.emplace_back();
    for (const Value& value : row) lines.back().push_back(brief_text(value));
  }
  std::vector<std::size_t> widths(excerpt.header.size());
  for (const auto& line : lines) {
    for (std::size_t c = 0; c < line.size(); ++c) {
      widths[c] = std::max(widths[c], characters(line[c]));
    }
  }
  std::string text;
  for (const auto& line : lines) {
    for (std::size_t c = 0; c + 1 < line.size(); ++c) {
      text.append(line[c]).append(widths[c] - characters(line[c]) + 2, ' ');
    }
    text.append(line.back()).append("\n");
  }
  return text;
}

std::string timings(const Report& report) {
  std::vector<double> runs = report.run_seconds;
  std::sort(runs.begin(), runs.end());
  const double median = (runs[runs.size() / 2] + runs[(runs.size() - 1) / 2]) / 2;
  const std::string of_runs =
      runs.size() > 1 ? " (median of " + std::to_string(runs.size()) + ")" : "";
  return "load " + duration(report.load_seconds) + ", prepare " + duration(report.prepare_seconds) +
         ", run " + duration(median) + of_runs + "; " + report.backend + ", " +
         counted(report.threads, "thread", "threads") + "\n";
}

}  // namespace

std::string summary_text(const Report& report, Count top) {
  std::string text = (report.file == "-" ? "standard input" : printable(report.file)) + ": " +
                     counted(report.vertex_count(), "vertex", "vertices") + ", " +
                     counted(report.edges, "edge", "edges") +
                     (report.directed ? ", directed\n" : ", undirected\n");
  for (const auto& [name, value] : report.outcome.totals) {
    if (value == Value()) continue;
    std::string label = name;
    std::replace(label.begin(), label.end(), '_', ' ');
    text.append(label).append(": ").append(brief_text(value)).append("\n");
  }
  if (const auto& path = report.outcome.path) {
    std::string names;
    for (const Index v : *path)
      names += (names.empty() ? "" : " -> ") + printable(report.names.name(v));
    text.append("path: ").append(path->empty() ? "none" : names).append("\n");
  }
  const Excerpt excerpt = top_rows(report, top);
  if (!excerpt.rows.empty()) text.append("\n").append(aligned(excerpt)).append("\n");
  return report.run_seconds.empty() ? text : text + timings(report);
}

}  // namespace dioid::cli
