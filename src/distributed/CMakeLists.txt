set(MPI_CXX_SKIP_MPICXX ON CACHE BOOL "Leave out the C++ bindings, which MPI 3 has dropped")
dioid_find(libopenmpi-dev MPI COMPONENTS CXX)

add_library(dioid_distributed forest.cpp grid.cpp names.cpp read.cpp shared_jobs.cpp)
add_library(dioid::distributed ALIAS dioid_distributed)
set_target_properties(dioid_distributed PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(dioid_distributed PUBLIC dioid::core dioid::io MPI::MPI_CXX)
