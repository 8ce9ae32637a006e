#include <dioid/distributed/read.hpp>

#include <filesystem>
#include <numeric>

#include "../io/fault.hpp"
#include "../io/source.hpp"
#include "../io/values.hpp"

namespace dioid::detail {
namespace {

namespace fs = std::filesystem;
using io::Contents;
using io::ElementType;

/// A piece of the whole list of edges, and its place in that.
struct Shard {
  Count order;
  Contents contents;
  /// Its entries have the vertices' numbers in the whole graph, and not in a table of its own.
  bool is_numbered;
};

/// In the order of their names, without the hidden ones and those like Spark's `_SUCCESS`.
std::vector<std::string> files_in(const std::string& folder) try {
  std::vector<std::string> paths;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    if (name[0] == '.' || name[0] == '_') continue;
    if (entry.is_directory())
      throw FileError(entry.path().string() + ": a shard cannot be a folder");
    if (entry.file_size() > 0) paths.push_back(entry.path());
  }
  if (paths.empty()) throw FileError(folder + ": the folder holds no edges");
  std::ranges::sort(paths);
  return paths;
} catch (const fs::filesystem_error& error) {
  throw FileError(error.path1().string() + ": " + error.code().message());
}

std::vector<Shard> read_folder(Grid& grid, const std::string& folder, const ReadOptions& options) {
  const std::vector<std::string> paths = files_in(folder);
  if (over_ranks(grid, paths.size(), op::max) != paths.size()) {
    throw FileError(folder + ": the ranks see different files in the folder");
  }
  std::vector<Shard> shards;
  for (Count order = grid.rank(); order < paths.size(); order += grid.size()) {
    Contents& shard = shards
                          .emplace_back(order,
                                        io::read_contents(paths[order], options,
                                                          {.graph = true, .may_be_empty = true}),
                                        false)
                          .contents;
    for (std::string& warning : shard.report.warnings) warning.insert(0, shard.label + ": ");
  }
  return shards;
}

std::vector<Shard> read_file(const GridPtr& grid, const std::string& path,
                             const ReadOptions& options, double spare_bytes_per_vertex) {
  std::vector<Shard> shards;
  const io::Share share = share_of(grid);
  if (grid->size() > 1 && path != "-") {
    // A pipe can be read only once, and a file that is missing gets the reader's own error.
    const bool is_there = io::is_regular_file(path);
    const Count found = share.total(is_there);
    if (found > 0 && !is_there) throw FileError(path + ": not all ranks can see the file");
    try {
      if (found == 0) throw io::Indivisible();
      Contents part = io::read_contents(
          path, options,
          {.graph = true, .spare_bytes_per_vertex = spare_bytes_per_vertex, .share = &share});
      const Format format = part.report.format;
      shards.emplace_back(share.part, std::move(part),
                          format != Format::edge_list && format != Format::csv);
      return shards;
    } catch (const io::Indivisible&) {  // NOLINT(bugprone-empty-catch): rank 0 reads it alone
    }
  }
  if (grid->rank() > 0) return shards;
  Contents& whole =
      shards
          .emplace_back(
              0,
              io::read_contents(
                  path, options,
                  {.graph = true, .spare_bytes_per_vertex = spare_bytes_per_vertex / grid->size()}),
              true)
          .contents;
  if (grid->size() > 1 && whole.columns.size() >= 1 << 20) {
    whole.report.warnings.emplace_back(
        "one rank has read all of the file; the ranks share a plain Matrix Market, edge-list, CSV, "
        "METIS or .dioid file, or a folder of shards");
  }
  return shards;
}

/// Folds what `of` gives for the shards of all ranks. There is at least one.
template <class Of, class Add>
auto over_shards(Grid& grid, const std::vector<Shard>& shards, Of of, Add add) {
  Maybe<decltype(of(shards[0]))> own;
  for (const Shard& shard : shards) own.fold(add, of(shard));
  return fold_ranks(grid, add, own).value;
}

/// Whether `of` gives the same for all shards.
template <class Of>
bool all_agree(Grid& grid, const std::vector<Shard>& shards, Of of) {
  return over_shards(grid, shards, of, op::min) == over_shards(grid, shards, of, op::max);
}

/// Gives the shards' entries one numbering: that of the whole graph where it fits, and otherwise
/// places in `vertices`.
DistributedNames name_vertices(Grid& grid, std::vector<Shard>& shards,
                               std::vector<Count>& vertices) {
  const auto size = [](const Shard& shard) { return shard.contents.nrows; };
  const auto first = [](const Shard& shard) {
    return shard.contents.names.first_number().value_or(highest<Count>());
  };
  const Count count = over_shards(grid, shards, size, op::max);
  const Count start = over_shards(grid, shards, first, op::max);
  if (start < highest<Count>() && all_agree(grid, shards, size) && all_agree(grid, shards, first)) {
    return DistributedNames(count, start);
  }
  if (over_shards(
          grid, shards, [](const Shard& shard) { return shard.is_numbered; }, op::logical_or)) {
    const VertexNames names = shards.empty() ? VertexNames() : shards[0].contents.names;
    std::vector<Count> named(names.size());
    std::iota(named.begin(), named.end(), shards.empty() ? 0 : shards[0].contents.first_name);
    return {count, named, names};
  }

  std::vector<NamedPiece> pieces;
  pieces.reserve(shards.size());
  for (const Shard& shard : shards) pieces.push_back({shard.order, &shard.contents.names});
  DistributedNames names = number_vertices(grid, pieces);
  const bool fits = names.size() <= grid.block_side();
  for (Count s = 0; s < shards.size(); ++s) {
    const std::vector<Count>& own = pieces[s].vertices;
    const Count before = vertices.size();
    if (!fits) vertices.insert(vertices.end(), own.begin(), own.end());
    Contents& shard = shards[s].contents;
    if (vertices.size() >= no_index) {
      throw FileError(shard.label + ": one rank's edges have too many vertices; use more ranks");
    }
    for (const std::span<Index> ends : {shard.rows.span(), shard.columns.span()}) {
      for (Index& vertex : ends) vertex = fits ? own[vertex] : before + vertex;
    }
  }
  return names;
}

ReadReport joint_report(Grid& grid, const std::vector<Shard>& shards) {
  const auto joint = [&](auto ReadReport::*field, auto add) {
    return over_shards(
        grid, shards, [=](const Shard& shard) { return shard.contents.report.*field; }, add);
  };
  ReadReport report{.format = joint(&ReadReport::format, op::first),
                    .weighted = joint(&ReadReport::weighted, op::logical_or),
                    .skipped_rows = joint(&ReadReport::skipped_rows, op::plus)};
  std::vector<std::string> own;
  for (const Shard& shard : shards) {
    std::ranges::copy(shard.contents.report.warnings, std::back_inserter(own));
  }
  constexpr std::size_t most = 10;
  own.resize(std::min(own.size(), most));
  for (const std::string& warning : gather_texts(grid, own)) {
    if (report.warnings.size() < most && std::ranges::count(report.warnings, warning) == 0)
      report.warnings.push_back(warning);
  }
  return report;
}

void give_each_a_value(Contents& contents) {
  if (!std::exchange(contents.uniform, false)) return;
  const std::size_t size = contents.type.size;
  contents.values.resize(contents.columns.size() * size);
  for (Count e = 1; e < contents.columns.size(); ++e) {
    std::memcpy(&contents.values[e * size], contents.values.data(), size);
  }
}

/// All values have one type.
void append(Contents& all, Contents& more) {
  const bool are_equal =
      all.uniform && more.uniform && std::ranges::equal(all.values.span(), more.values.span());
  const auto extend = [](auto& array, const auto& tail) {
    array.resize(array.size() + tail.size());
    std::ranges::copy(tail.span(), array.data() + array.size() - tail.size());
  };
  if (!are_equal) {
    give_each_a_value(all);
    give_each_a_value(more);
    extend(all.values, more.values);
  }
  extend(all.rows, more.rows);
  extend(all.columns, more.columns);
  more = {};
}

}  // namespace

io::Share share_of(const GridPtr& grid) {
  const auto gather = [grid](Count own) { return gather_counts(*grid, own); };
  return {static_cast<Count>(grid->rank()), static_cast<Count>(grid->size()), gather};
}

ListedEdges read_edges(const std::string& path, const ReadOptions& options,
                       double spare_bytes_per_vertex) {
  const GridPtr grid = Grid::current();
  std::error_code unknown;
  const bool is_folder = over_ranks(*grid, fs::is_directory(path, unknown), op::logical_or);
  std::vector<Shard> shards = is_folder ? read_folder(*grid, path, options)
                                        : read_file(grid, path, options, spare_bytes_per_vertex);
  if (is_folder) {
    std::erase_if(shards, [](const Shard& shard) { return shard.contents.nrows == 0; });
    if (over_ranks(*grid, shards.size()) == 0)
      throw FileError(path + ": the folder holds no edges");
  }
  const auto kind = [](const Shard& shard) {
    return shard.contents.directed + 2 * shard.contents.symmetric;
  };
  if (!all_agree(*grid, shards, kind))
    throw FileError(path + ": some shards are directed, and some not");
  const auto width = [](const Shard& shard) {
    return shard.contents.type.kind == io::Kind::real ? 2 : int{shard.contents.type.size == 8};
  };
  const ElementType types[] = {io::element_type<std::int32_t>(), io::element_type<std::int64_t>(),
                               io::element_type<double>()};
  const ElementType type = types[std::max(over_shards(*grid, shards, width, op::max),
                                          int{options.merge >= MergeRule::sum})];
  for (Shard& shard : shards) {
    if (is_folder || grid->size() > 1) io::to_coordinates(shard.contents);
    io::convert_values(shard.contents, type);
  }

  ListedEdges edges{{}, DistributedNames()};
  edges.names = name_vertices(*grid, shards, edges.vertices);
  Contents& own = edges.own;
  ReadReport report = joint_report(*grid, shards);
  const int joint_kind = over_shards(*grid, shards, kind, op::max);
  if (!shards.empty()) own = std::move(shards[0].contents);
  for (Count s = 1; s < shards.size(); ++s) append(own, shards[s].contents);
  own.nrows = own.ncols = edges.vertices.empty() ? edges.names.size() : edges.vertices.size();
  own.names = VertexNames(own.nrows);
  own.type = type;
  own.directed = joint_kind & 1;
  own.symmetric = joint_kind & 2;
  own.report = std::move(report);
  own.label = path;
  return edges;
}

void convert_weights(Contents& contents, ElementType type, bool weighted) try {
  weighted ? io::convert_values(contents, type) : io::make_unweighted(contents, {type});
} catch (const io::Fault& fault) {
  throw FileError(contents.label + ": " + fault.what());
}

}  // namespace dioid::detail
