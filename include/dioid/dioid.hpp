// All of Dioid but clustering, <dioid/eigen.hpp> and <dioid/cuda.hpp>.
#pragma once

#include <dioid/algorithms/bc.hpp>
#include <dioid/algorithms/bfs.hpp>
#include <dioid/algorithms/cc.hpp>
#include <dioid/algorithms/hits.hpp>
#include <dioid/algorithms/lcc.hpp>
#include <dioid/algorithms/list_triangles.hpp>
#include <dioid/algorithms/match.hpp>
#include <dioid/algorithms/mst.hpp>
#include <dioid/algorithms/multi_bfs.hpp>
#include <dioid/algorithms/pagerank.hpp>
#include <dioid/algorithms/ppr.hpp>
#include <dioid/algorithms/salsa.hpp>
#include <dioid/algorithms/sssp.hpp>
#include <dioid/algorithms/tc.hpp>
#include <dioid/algorithms/vertex_triangles.hpp>
#include <dioid/algorithms/widest_path.hpp>
#include <dioid/algorithms/wtf.hpp>
#include <dioid/frontier.hpp>
#include <dioid/generate.hpp>
#include <dioid/io.hpp>
#include <dioid/ops.hpp>
