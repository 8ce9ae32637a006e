add_library(dioid_mpi_parts OBJECT analysis.cpp costs.cpp generate.cpp jobs.cpp launch.cpp main.cpp
                                   shared_file.cpp shared_matrix.cpp tables.cpp)
set_target_properties(dioid_mpi_parts PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(jobs.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
find_package(ZLIB REQUIRED)
target_link_libraries(dioid_mpi_parts PUBLIC dioid_cli dioid::distributed ZLIB::ZLIB)

# This unit takes minutes.
if(DIOID_CUDA AND NOT DIOID_QUICK_BUILD)
  target_sources(dioid_mpi_parts PRIVATE cuda_jobs.cu)
  set_source_files_properties(cuda_jobs.cu PROPERTIES COMPILE_OPTIONS -Xcompiler=-O1)
  target_compile_definitions(dioid_mpi_parts PRIVATE DIOID_MPI_WITH_CUDA)
endif()

add_executable(dioid_mpi)
set_target_properties(dioid_mpi PROPERTIES OUTPUT_NAME dioid-mpi)
target_link_libraries(dioid_mpi PRIVATE dioid_mpi_parts dioid_cli)
if(NOT DIOID_SANITIZE)
  target_sources(dioid_mpi PRIVATE ../cli/allocation.cpp)
endif()
