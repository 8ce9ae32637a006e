# Open MPI refuses more ranks than cores, and the root user, unless told. Others ignore these.
set(mpi_environment OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
    OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
    OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader
    OMPI_MCA_oob_tcp_if_include=lo OMP_NUM_THREADS=1)

add_library(distributed_main OBJECT main.cpp)
target_link_libraries(distributed_main PUBLIC doctest::doctest dioid::distributed)

# distributed_test(NAME SOURCE...): one executable, known to CTest as NAME_2 and NAME_4.
function(distributed_test name)
  add_executable(test_${name} ${ARGN})
  target_link_libraries(test_${name} PRIVATE distributed_main)
  # Their time goes into compiling.
  target_compile_options(test_${name} PRIVATE $<IF:$<COMPILE_LANGUAGE:CUDA>,-Xcompiler=-O0,-O0>)
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  foreach(ranks 2 4)
    add_test(NAME ${name}_${ranks}
             COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} $<TARGET_FILE:test_${name}>)
    set_tests_properties(${name}_${ranks} PROPERTIES ENVIRONMENT "${mpi_environment}" TIMEOUT 1200)
  endforeach()
endfunction()

distributed_test(distributed algorithms.cpp limits.cpp operations.cpp)
set_target_properties(test_distributed PROPERTIES UNITY_BUILD ON)

add_library(test_distributed_refusals OBJECT EXCLUDE_FROM_ALL refusals.cpp)
target_link_libraries(test_distributed_refusals PRIVATE dioid::distributed)
list(TRANSFORM MPI_CXX_INCLUDE_DIRS PREPEND -I OUTPUT_VARIABLE mpi_flags)
add_test(NAME distributed_refusals COMMAND sh -c [["$@" 2>&1 | grep -c error:]] sh
         ${CMAKE_CXX_COMPILER} -std=c++20 -fsyntax-only -DDIOID_TEST_MISUSE ${mpi_flags}
         -I${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR}/refusals.cpp)
set_tests_properties(distributed_refusals PROPERTIES ENVIRONMENT LC_ALL=C PASS_REGULAR_EXPRESSION "^5\n")

if(TARGET dioid_mpi)
  find_package(Python3 REQUIRED)
  add_test(NAME distributed_program
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/program.py
                   $<TARGET_FILE:dioid_program> $<TARGET_FILE:dioid_mpi> ${MPIEXEC_EXECUTABLE})
  set_tests_properties(distributed_program PROPERTIES ENVIRONMENT "${mpi_environment}")
endif()

if(DIOID_CUDA)
  distributed_test(cuda_distributed on_cuda.cu)
  target_link_libraries(test_cuda_distributed PRIVATE dioid::cuda)
  if(NOT DIOID_GPU_FOUND)
    dioid_simulate(test_cuda_distributed)
  endif()
endif()
