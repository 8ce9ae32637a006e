// The CUDA back end, whole.
#pragma once

#include <dioid/cuda/bucket_queue.cuh>
#include <dioid/cuda/contract.hpp>
#include <dioid/cuda/dense_products.cuh>
#include <dioid/cuda/instances.cuh>
#include <dioid/cuda/masked_dot.cuh>
#include <dioid/cuda/primitives.cuh>
#include <dioid/cuda/pull.cuh>
#include <dioid/cuda/push.cuh>
#include <dioid/cuda/reduce.cuh>
#include <dioid/cuda/rounds.cuh>
#include <dioid/cuda/sort_entries.cuh>
#include <dioid/cuda/spgemm.cuh>

namespace dioid::detail {

static_assert(IsBackend<Cuda>);

// Or a kernel whose signature has drifted would just go unused.
static_assert(DefersSums<Cuda> && FusesRounds<Cuda> && FusesSliceRounds<Cuda> &&
              FusesLevels<Cuda> && MultipliesDense<Cuda>);

}  // namespace dioid::detail
