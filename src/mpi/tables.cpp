#include "tables.hpp"

#include <dioid/ops/lookup.hpp>

#include <numeric>
#include <unordered_map>

#include "../cli/terminal.hpp"

namespace dioid::mpi {
namespace {

using catalogue::Column;
using cli::Excerpt;

/// A row for each of the vertices that this rank asks for.
Excerpt rows_of(std::span<const Count> vertices, const cli::Report& report,
                const DistributedNames& names) {
  const detail::Dimension dimension(names.size());
  const detail::Ownership& owners = dimension.owners;
  Excerpt table{{"vertex"}, {}};
  for (std::string& name : names.of(vertices)) table.rows.push_back({std::move(name)});
  for (const Column& column : report.outcome.columns) {
    const auto add_cells = [&]<class T>(const Vector<T>& values) {
      const auto entry_at = [&, own = Lookup(values)](Count vertex) {
        const Index place = owners.local(vertex);
        return own.contains(place) ? detail::Maybe<T>{own[place], true} : detail::Maybe<T>{};
      };
      const auto entries = detail::ask(
          *dimension.grid, vertices, [&](Count vertex) { return owners.owner(vertex); }, entry_at);
      std::vector<Count> named;
      for (const detail::Maybe<T>& entry : entries) {
        if (column.holds_vertices && entry.present)
          named.push_back(static_cast<Count>(entry.value));
      }
      std::vector<std::string> texts = names.of(named);
      for (Count row = 0, next = 0; row < entries.size(); ++row) {
        table.rows[row].push_back(column.holds_vertices && entries[row].present
                                      ? cli::Value(std::move(texts[next++]))
                                      : cli::cell_of(column, entries[row]));
      }
    };
    table.header.push_back(column.name);
    std::visit(add_cells, column.values);
  }
  return table;
}

/// The best of all the ranks' best, on rank 0.
template <class T>
auto best_of_all(detail::Grid& grid, cli::BestRows<T> own, Count count,
                 catalogue::Ranking ranking) {
  std::vector<std::vector<typename cli::BestRows<T>::Entry>> out(grid.size());
  out[0] = own.take_entries();
  cli::BestRows<T> best(count, ranking);
  for (const auto& entries : detail::exchange_lists(grid, grid.all(), std::move(out))) {
    for (const auto& [row, score] : entries) best.offer(row, score);
  }
  return best;
}

Excerpt largest_groups(const Column& column, const DistributedNames& names, Count count) {
  struct Members {
    Count group;
    Count count;
  };
  const detail::Dimension dimension(names.size());
  detail::Grid& grid = *dimension.grid;
  std::unordered_map<Count, Count> sizes;
  const Lookup group_of(std::get<Vector<Count>>(column.values));
  for (Index v = 0; v < dimension.owners.local_size(); ++v) ++sizes[group_of[v]];
  std::vector<std::vector<Members>> out(grid.size());
  for (const auto& [group, size] : std::exchange(sizes, {})) {
    out[dimension.owners.owner(group)].push_back({group, size});
  }
  for (const auto& list : detail::exchange_lists(grid, grid.all(), std::move(out))) {
    for (const Members members : list) sizes[members.group] += members.count;
  }
  cli::BestRows<Count> own(count, catalogue::Ranking::highest);
  for (const auto& [group, size] : sizes) own.offer(group, size);
  const auto best = best_of_all(grid, own, count, catalogue::Ranking::highest).take_entries();
  std::vector<Count> groups(best.size());
  for (Count k = 0; k < best.size(); ++k) groups[k] = best[k].row;
  Excerpt table{{column.name, "size"}, {}};
  for (std::string& name : names.of(groups)) {
    table.rows.push_back({std::move(name), best[table.rows.size()].score});
  }
  return table;
}

}  // namespace

Excerpt top_rows(const cli::Report& report, const DistributedNames& names, Count count) {
  if (report.outcome.columns.empty()) return {};
  const detail::Dimension dimension(names.size());
  if (const auto& path = report.outcome.path) {
    const Count shown = dimension.grid->rank() == 0 ? std::min<Count>(count, path->size()) : 0;
    return rows_of(std::span(*path).first(shown), report, names);
  }
  const Column& first = report.outcome.columns.front();
  if (report.ranking == catalogue::Ranking::largest_groups)
    return largest_groups(first, names, count);
  const auto best = [&]<class T>(const Vector<T>& values) {
    const Lookup score(values);
    cli::BestRows<T> own(count, report.ranking);
    for (Index v = 0; v < values.size(); ++v) {
      if (score.contains(v)) own.offer(dimension.owners(v), score[v]);
    }
    return best_of_all(*dimension.grid, own, count, report.ranking).take();
  };
  return rows_of(std::visit(best, first.values), report, names);
}

void write_table(SharedFile& file, const cli::Report& report, const DistributedNames& names,
                 const cli::Request& request) {
  const detail::Dimension dimension(names.size());
  const bool leads = dimension.grid->rank() == 0;
  cli::TableText format(*request.output, request.write.verbatim);
  const auto text_of = [&](const Excerpt& table, bool begins) {
    std::string text;
    for (const auto& row : table.rows) text += format.row(row, std::exchange(begins, false));
    return text;
  };
  const bool only_top = request.top && cli::Request::is_standard_output(request.output);
  const bool is_short = only_top || report.outcome.path;
  const Excerpt start = is_short
                            ? top_rows(report, names, only_top ? *request.top : highest<Count>())
                            : rows_of({}, report, names);
  const std::string header = format.header(start.header);
  file.append(leads ? header + text_of(start, true) : "");
  if (!is_short) {
    file.append_runs(dimension.owners, [&](Index first, Index last) {
      std::vector<Count> vertices(last - first);
      std::iota(vertices.begin(), vertices.end(), dimension.owners(first));
      return text_of(rows_of(vertices, report, names), dimension.owners(first) == 0);
    });
  }
  file.append(leads ? format.end() : "");
  file.commit();
  std::vector<std::string> warnings;
  if (const auto warning = format.warning()) warnings.push_back(*warning);
  warnings = detail::gather_texts(*dimension.grid, warnings);
  if (!warnings.empty()) cli::complain("warning", warnings[0]);
}

}  // namespace dioid::mpi
