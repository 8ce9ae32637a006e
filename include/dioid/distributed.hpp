// `Distributed<Cpu>` and `Distributed<Cuda>`: containers that are spread over the ranks of an MPI
// communicator, and their operations. Link with dioid::distributed.
#pragma once

#include <dioid/distributed/forest.hpp>
#include <dioid/distributed/masked_product.hpp>
#include <dioid/distributed/ranks.hpp>
#include <dioid/distributed/read.hpp>
#include <dioid/distributed/sweeps.hpp>
