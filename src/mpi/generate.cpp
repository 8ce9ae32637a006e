#include "generate.hpp"

#include <dioid/distributed/ranks.hpp>
#include <dioid/distributed/read.hpp>

#include <charconv>

#include "../cli/commands.hpp"
#include "../cli/terminal.hpp"
#include "shared_file.hpp"

namespace dioid::mpi {
namespace {

using Weight = std::int32_t;

/// This rank's rows, with the lightest of repeated edges. An undirected one stands once.
detail::Csr<Weight, Cpu> own_rows(detail::io::Contents drawn, const detail::Dimension& vertices) {
  const detail::Ownership& owners = vertices.owners;
  const detail::Shape shape{static_cast<Index>(owners.room()), drawn.ncols};
  auto own = detail::route<Weight>(*vertices.grid, shape, drawn.rows.size(), {},
                                   [&](Count e, const auto& put) {
                                     put(owners.owner(drawn.rows[e]), owners.local(drawn.rows[e]),
                                         drawn.columns[e], drawn.values_as<Weight>()[e]);
                                   });
  drawn = {};
  return std::move(own).into_rows(op::min, shape, op::identity, op::identity);
}

void append_number(std::string& text, Count number, char after) {
  std::array<char, 20> digits{};
  text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr) += after;
}

}  // namespace

void generate(const cli::Request& request) {
  const std::string& path = *request.output;
  if (detail::io::format_to_write(path, request.write) != Format::matrix_market ||
      request.write.dense) {
    if (rank_count() > 1) cli::complain("warning", "only Matrix Market is generated in parallel");
    if (this_rank() == 0) cli::run(request);
    return;
  }
  SharedFile file(path);
  const cli::Stopwatch watch;
  const detail::GridPtr grid = detail::Grid::current();
  auto drawn = detail::io::generate_contents(static_cast<int>(request.shape), request.scale,
                                             request.seed, detail::share_of(grid));
  const detail::Dimension vertices(drawn.nrows);
  cli::Report report{path, drawn.names, 0, drawn.directed, detail::cpu::thread_count()};
  const detail::Csr<Weight, Cpu> A = own_rows(std::move(drawn), vertices);
  report.edges = detail::over_ranks(*grid, A.nvals());
  report.load_seconds = watch.seconds();

  std::string header = "%%MatrixMarket matrix coordinate integer ";
  header += report.directed ? "general\n" : "symmetric\n";
  append_number(header, vertices.size(), ' ');
  append_number(header, vertices.size(), ' ');
  append_number(header, report.edges, '\n');
  file.append(grid->rank() == 0 ? header : "");
  file.append_runs(vertices.owners, [&, rows = A.rows()](Index first, Index last) {
    std::string text;
    for (Index i = first; i < last; ++i) {
      for (Count e = rows.begin(i); e < rows.end(i); ++e) {
        append_number(text, vertices.owners(i) + 1, ' ');
        append_number(text, rows.columns[e] + Count{1}, ' ');
        append_number(text, A.values()[e], '\n');
      }
    }
    return text;
  });
  file.commit();
  cli::print_summary(report, request);
}

}  // namespace dioid::mpi
