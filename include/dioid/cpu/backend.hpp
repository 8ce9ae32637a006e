// The CPU back end, whole.
#pragma once

#include <dioid/cpu/bucket_queue.hpp>
#include <dioid/cpu/collect_entries.hpp>
#include <dioid/cpu/contract.hpp>
#include <dioid/cpu/dense_products.hpp>
#include <dioid/cpu/edge_sequence.hpp>
#include <dioid/cpu/expand.hpp>
#include <dioid/cpu/instances.hpp>
#include <dioid/cpu/label_sums.hpp>
#include <dioid/cpu/masked_dot.hpp>
#include <dioid/cpu/primitives.hpp>
#include <dioid/cpu/pull.hpp>
#include <dioid/cpu/push.hpp>
#include <dioid/cpu/relax_slice.hpp>
#include <dioid/cpu/reorder.hpp>
#include <dioid/cpu/rounds.hpp>
#include <dioid/cpu/row_pairs.hpp>
#include <dioid/cpu/sort_entries.hpp>
#include <dioid/cpu/spgemm.hpp>

namespace dioid::detail {

static_assert(IsBackend<Cpu>);

// Or a kernel whose signature has drifted would just go unused.
static_assert(FollowsGroups<Cpu> && JudgesLocality<Cpu> && SortsKeys<Cpu> && KeepsTriangles<Cpu> &&
              CollectsEntries<Cpu> && IntersectsPairs<Cpu> && HasWidePush<Cpu> &&
              RelaxesSlices<Cpu> && FusesRounds<Cpu> && PreparesProducts<Cpu> && Reorders<Cpu> &&
              RunsJobs<Cpu> && SequencesEdges<Cpu> && SumsByLabel<Cpu> && MultipliesDense<Cpu>);

}  // namespace dioid::detail
