#include "../calls/paths.hpp"

namespace dioid::cli {

template Outcome run_bc<Cpu>(const Graph<std::int32_t>&, const Request&, std::span<const Index>);
template Outcome run_bc<Cpu>(const Graph<std::int64_t>&, const Request&, std::span<const Index>);
template Outcome run_bc<Cpu>(const Graph<double>&, const Request&, std::span<const Index>);

}  // namespace dioid::cli
