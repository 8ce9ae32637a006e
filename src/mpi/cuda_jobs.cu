#include <cuda_runtime_api.h>

#include "forms.hpp"

namespace dioid::mpi {

std::vector<FormJob> cuda_jobs() { return jobs_on<Cuda>(); }

void choose_gpu(int rank_on_machine) {
  int count = 0;
  if (cudaGetDeviceCount(&count) == cudaSuccess && count > 0)
    cudaSetDevice(rank_on_machine % count);
}

}  // namespace dioid::mpi
