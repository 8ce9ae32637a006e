#include "table.hpp"

#include <dioid/ops/build.hpp>
#include <dioid/ops/lookup.hpp>

#include <algorithm>
#include <memory>
#include <numeric>

namespace dioid::cli {
namespace {

using catalogue::Absent;
using catalogue::Column;
using catalogue::Ranking;

/// An outcome's table, whose cells are made as they are asked for.
class Sheet {
 public:
  virtual ~Sheet() = default;
  virtual std::vector<std::string> header() const = 0;
  virtual Count size() const = 0;
  virtual void fill(std::vector<Value>& cells, Count row) const = 0;

  /// By default, the first.
  virtual std::vector<Count> best(Count count) const {
    std::vector<Count> rows(std::min(count, size()));
    std::iota(rows.begin(), rows.end(), 0);
    return rows;
  }
};

template <class T>
Vector<T> row_of(const Matrix<T>& A, Index row) {
  const CsrView<T> rows = A.csr();
  const Count first = rows.offsets[row];
  std::vector<T> values(rows.offsets[row + 1] - first);
  for (Count e = 0; e < values.size(); ++e) values[e] = rows.values[first + e];
  return catalogue::vector_of(A.ncols(), {rows.columns + first, values.size()}, values);
}

/// A row for each vertex, or for each on the path.
class VertexSheet final : public Sheet {
 public:
  explicit VertexSheet(const Report& report) : report_(report), columns_(report.outcome.columns) {
    if (const auto& by_source = report.outcome.by_source) {
      for (Index s = 0; s < by_source->sources.size(); ++s) {
        const auto row = [&](const auto& A) -> catalogue::AnyVector { return row_of(A, s); };
        columns_.push_back({by_source->name + "_" + report.names.name(by_source->sources[s]),
                            std::visit(row, by_source->values), Absent::infinity});
      }
    }
  }

  std::vector<std::string> header() const override {
    std::vector<std::string> names{"vertex"};
    for (const Column& column : columns_) names.push_back(column.name);
    return names;
  }

  Count size() const override { return path() ? path()->size() : report_.names.size(); }

  void fill(std::vector<Value>& cells, Count row) const override {
    const Index vertex = path() ? (*path())[row] : row;
    cells.clear();
    cells.emplace_back(report_.names.name(vertex));
    for (const Column& column : columns_) {
      cells.push_back(
          std::visit([&](const auto& u) { return cell(column, u, vertex); }, column.values));
    }
  }

  /// Only a vertex with an entry in the first column is a top one.
  std::vector<Count> best(Count count) const override {
    if (path()) return Sheet::best(count);
    const auto rank = [&]<class T>(const Vector<T>& values) {
      const Lookup score(values);
      BestRows<T> rows(count, report_.ranking);
      for (Index v = 0; v < values.size(); ++v) {
        if (score.contains(v)) rows.offer(v, score[v]);
      }
      return rows.take();
    };
    return std::visit(rank, columns_.front().values);
  }

 private:
  const std::optional<std::vector<Count>>& path() const { return report_.outcome.path; }

  template <class T>
  Value cell(const Column& column, const Vector<T>& values, Index vertex) const {
    const Lookup entry(values);
    if (vertex == column.infinite_at) return highest<double>();
    if (!entry.contains(vertex)) return cell_of<T>(column, {});
    return column.holds_vertices ? report_.names.name(entry[vertex]) : number_of(entry[vertex]);
  }

  const Report& report_;
  std::vector<Column> columns_;
};

/// A row for each group that the first column names.
class GroupSheet final : public Sheet {
 public:
  explicit GroupSheet(const Report& report)
      : names_(report.names), groups_(report.outcome.columns.front()), sizes_(names_.size()) {
    const Lookup group(std::get<Vector<Index>>(groups_.values));
    for (Index v = 0; v < names_.size(); ++v) ++sizes_[group[v]];
  }

  std::vector<std::string> header() const override { return {groups_.name, "size"}; }
  Count size() const override { return sizes_.size(); }

  void fill(std::vector<Value>& cells, Count row) const override {
    cells = {groups_.holds_vertices ? Value(names_.name(row)) : Value(row), number_of(sizes_[row])};
  }

  std::vector<Count> best(Count count) const override {
    BestRows<Index> rows(count, Ranking::highest);
    for (Index group = 0; group < sizes_.size(); ++group) {
      if (sizes_[group] > 0) rows.offer(group, sizes_[group]);
    }
    return rows.take();
  }

 private:
  const VertexNames& names_;
  const Column& groups_;
  std::vector<Index> sizes_;
};

template <class T>
class EdgeSheet final : public Sheet {
 public:
  EdgeSheet(const Report& report, const Matrix<T>& values)
      : report_(report), edges_(extract_tuples(values)) {}

  std::vector<std::string> header() const override {
    return {"source", "target", report_.outcome.by_edge->name};
  }

  Count size() const override { return edges_.values.size(); }

  void fill(std::vector<Value>& cells, Count row) const override {
    cells = {report_.names.name(edges_.rows[row]), report_.names.name(edges_.columns[row]),
             number_of(edges_.values[row])};
  }

  std::vector<Count> best(Count count) const override {
    BestRows<T> rows(count, Ranking::highest);
    for (Count e = 0; e < size(); ++e) rows.offer(e, edges_.values[e]);
    return rows.take();
  }

 private:
  const Report& report_;
  MatrixTuples<T> edges_;
};

class WalkSheet final : public Sheet {
 public:
  explicit WalkSheet(const Report& report) : names_(report.names), walks_(*report.outcome.walks) {}

  std::vector<std::string> header() const override {
    std::vector<std::string> names{"source"};
    while (names.size() < walks_.ncols()) names.push_back("step_" + std::to_string(names.size()));
    return names;
  }

  Count size() const override { return walks_.nrows(); }

  void fill(std::vector<Value>& cells, Count row) const override {
    cells.clear();
    for (const Index v : walks_.values().subspan(row * walks_.ncols(), walks_.ncols())) {
      cells.push_back(v == no_index ? Value() : names_.name(v));
    }
  }

 private:
  const VertexNames& names_;
  DenseMatrix<Index> walks_;
};

std::unique_ptr<Sheet> sheet_of(const Report& report) {
  if (report.outcome.walks) return std::make_unique<WalkSheet>(report);
  if (!report.outcome.by_edge) return std::make_unique<VertexSheet>(report);
  const auto edges = [&]<class T>(const Matrix<T>& values) -> std::unique_ptr<Sheet> {
    return std::make_unique<EdgeSheet<T>>(report, values);
  };
  return std::visit(edges, report.outcome.by_edge->values);
}

}  // namespace

Excerpt top_rows(const Report& report, Count count) {
  if (report.top) return *report.top;
  const bool by_vertex = report.outcome.has(catalogue::Rows::vertices);
  if (!by_vertex && !report.outcome.by_edge && !report.outcome.walks) return {};
  const bool grouped = by_vertex && report.ranking == Ranking::largest_groups;
  const std::unique_ptr<Sheet> sheet =
      grouped ? std::make_unique<GroupSheet>(report) : sheet_of(report);
  Excerpt excerpt{sheet->header(), {}};
  for (const Count row : sheet->best(count)) sheet->fill(excerpt.rows.emplace_back(), row);
  return excerpt;
}

void write_table(TableFile& file, const Report& report) {
  const std::unique_ptr<Sheet> sheet = sheet_of(report);
  file.write_header(sheet->header());
  std::vector<Value> cells;
  for (Count row = 0; row < sheet->size(); ++row) {
    sheet->fill(cells, row);
    file.write_row(cells);
  }
}

void write_table(TableFile& file, const Excerpt& excerpt) {
  file.write_header(excerpt.header);
  for (const std::vector<Value>& row : excerpt.rows) file.write_row(row);
}

void write_tuples(TableFile& file, const VertexTuples<>& tuples, const VertexNames& names) {
  std::vector<Value> row;
  for (Count t = 0; t < tuples.size(); ++t) {
    row.clear();
    for (const Index vertex : tuples[t]) row.emplace_back(names.name(vertex));
    file.write_row(row);
  }
}

}  // namespace dioid::cli
