// The dioid program: read or generate a graph, compute, and write. See docs/program.md.
#include "commands.hpp"
#include "terminal.hpp"

int main(int argc, char** argv) {
  using namespace dioid::cli;
  return status_of([&] {
    reserve_standard_descriptors();
    run(parse_arguments(argc, argv));
  });
}
