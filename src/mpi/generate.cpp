#include "generate.hpp"

#include <dioid/distributed/ranks.hpp>
#include <dioid/distributed/read.hpp>

#include "../cli/commands.hpp"
#include "../cli/terminal.hpp"
#include "shared_matrix.hpp"

namespace dioid::mpi {
namespace {

/// With the lightest of repeated edges.
OwnRows own_rows(detail::io::Contents drawn, bool mirrored) {
  const detail::Dimension vertices(drawn.nrows);
  const detail::Ownership& owners = vertices.owners;
  const detail::Shape shape{static_cast<Index>(owners.room()), drawn.ncols};
  const auto emit = [&](Count e, const auto& put) {
    const Index i = drawn.rows[e];
    const Index j = drawn.columns[e];
    const std::int32_t weight = drawn.values_as<std::int32_t>()[e];
    put(owners.owner(i), owners.local(i), j, weight);
    if (mirrored) put(owners.owner(j), owners.local(j), i, weight);
  };
  auto own = detail::route<std::int32_t>(*vertices.grid, shape, drawn.rows.size(), {}, emit);
  drawn.drop_entries();
  return {vertices, std::move(own).into_rows(op::min, shape, op::identity, op::identity),
          drawn.directed};
}

}  // namespace

void generate(const cli::Request& request) {
  const std::string& path = *request.output;
  const Format format = detail::io::format_to_write(path, request.write);
  const bool is_binary = format == Format::binary;
  if (rank_count() == 1) return cli::run(request);
  if ((format != Format::matrix_market && !is_binary) || request.write.dense) {
    cli::complain("warning", "only Matrix Market and .dioid files are generated in parallel");
    if (this_rank() == 0) cli::run(request);
    return;
  }
  SharedFile file(path);
  const cli::Stopwatch watch;
  const detail::GridPtr grid = detail::Grid::current();
  auto drawn = detail::io::generate_contents(static_cast<int>(request.shape), request.scale,
                                             request.seed, detail::share_of(grid));
  cli::Report report{path, drawn.names, 0, drawn.directed, detail::cpu::thread_count()};
  const bool mirrored = is_binary && !drawn.directed;
  const OwnRows graph = own_rows(std::move(drawn), mirrored);
  // A generated graph has no loops.
  report.edges = detail::over_ranks(*grid, graph.rows.nvals()) / (mirrored ? 2 : 1);
  report.load_seconds = watch.seconds();
  is_binary ? write_binary(file, graph) : write_matrix_market(file, graph);
  file.commit();
  cli::print_summary(report, request);
}

}  // namespace dioid::mpi
