#include "../calls/paths.hpp"

namespace dioid {

template BfsResult<> detail::search_levels<Cpu>(const Matrix<bool>&, Vector<Index>,
                                                const BfsOptions&);

}  // namespace dioid

namespace dioid::cli {

template Outcome run_bfs<Cpu>(const Graph<bool>&, const Request&, Ends);
template Outcome run_multi_bfs<Cpu>(const Graph<bool>&, const Request&, std::span<const Index>);
template Outcome run_widest<Cpu>(const Graph<std::int64_t>&, const Request&, Index);
template Outcome run_widest<Cpu>(const Graph<double>&, const Request&, Index);

}  // namespace dioid::cli
