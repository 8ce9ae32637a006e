# The programs that run.py starts. A peer's program is built if the peer is installed.
add_library(dioid_bench_harness STATIC programs/harness.cpp)
target_link_libraries(dioid_bench_harness PUBLIC dioid::dioid)
target_compile_definitions(dioid_bench_harness INTERFACE DIOID_VERSION="${PROJECT_VERSION}")

function(dioid_bench_program name)
  add_executable(bench_${name} programs/${name}.cpp)
  target_link_libraries(bench_${name} PRIVATE dioid_bench_harness ${ARGN})
  set_target_properties(bench_${name} PROPERTIES OUTPUT_NAME ${name}
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
endfunction()

dioid_bench_program(operations)
dioid_bench_program(user_bfs)
dioid_bench_program(user_sssp)
dioid_bench_program(user_truss)
dioid_bench_program(one_entry)
dioid_bench_program(plain)
dioid_bench_program(further dioid_catalogue)
dioid_bench_program(bound dioid_catalogue)

if(TARGET dioid::suitesparse)
  # run.py also starts it on SuiteSparse, by LD_LIBRARY_PATH, which overrides only the new tags.
  add_executable(bench_c_api programs/c_api.cpp programs/c_api_cases.cpp)
  target_link_libraries(bench_c_api PRIVATE dioid::suitesparse)
  target_link_options(bench_c_api PRIVATE LINKER:--enable-new-dtags)
  set_target_properties(bench_c_api PROPERTIES OUTPUT_NAME c_api
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
endif()

find_path(DIOID_SUITESPARSE_INCLUDE GraphBLAS.h PATH_SUFFIXES suitesparse)
find_library(DIOID_SUITESPARSE_LIBRARY graphblas)
if(DIOID_SUITESPARSE_INCLUDE AND DIOID_SUITESPARSE_LIBRARY)
  dioid_bench_program(suitesparse ${DIOID_SUITESPARSE_LIBRARY})
  target_include_directories(bench_suitesparse SYSTEM PRIVATE ${DIOID_SUITESPARSE_INCLUDE})
endif()

find_package(Eigen3 QUIET NO_MODULE)
if(Eigen3_FOUND)
  find_package(OpenMP REQUIRED COMPONENTS CXX)
  dioid_bench_program(eigen Eigen3::Eigen OpenMP::OpenMP_CXX)
endif()

find_package(Boost QUIET CONFIG)
if(Boost_FOUND)
  dioid_bench_program(boost Boost::headers)
  dioid_bench_program(boost_further Boost::headers)
endif()

find_path(DIOID_IGRAPH_INCLUDE igraph.h PATH_SUFFIXES igraph)
find_library(DIOID_IGRAPH_LIBRARY igraph)
if(DIOID_IGRAPH_INCLUDE AND DIOID_IGRAPH_LIBRARY)
  foreach(program igraph igraph_structure)
    dioid_bench_program(${program} ${DIOID_IGRAPH_LIBRARY})
    target_include_directories(bench_${program} SYSTEM PRIVATE ${DIOID_IGRAPH_INCLUDE})
  endforeach()
endif()

find_path(DIOID_COMBBLAS_INCLUDE CombBLAS/CombBLAS.h)
find_library(DIOID_COMBBLAS_LIBRARY CombBLAS)
if(DIOID_MPI AND DIOID_COMBBLAS_INCLUDE AND DIOID_COMBBLAS_LIBRARY)
  find_package(MPI REQUIRED COMPONENTS CXX)
  add_executable(bench_combblas programs/combblas.cpp)
  target_link_libraries(bench_combblas PRIVATE ${DIOID_COMBBLAS_LIBRARY} MPI::MPI_CXX OpenMP::OpenMP_CXX)
  target_compile_options(bench_combblas PRIVATE -Wno-maybe-uninitialized)
  # Its headers use what later standards have dropped.
  set_target_properties(bench_combblas PROPERTIES OUTPUT_NAME combblas CXX_STANDARD 14
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
endif()
