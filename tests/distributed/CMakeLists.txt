file(STRINGS crowding.env mpi_environment REGEX "^export ")
list(TRANSFORM mpi_environment REPLACE "^export " "")

add_custom_target(distributed_tests)
add_library(distributed_main OBJECT main.cpp)
target_link_libraries(distributed_main PUBLIC doctest::doctest dioid::distributed)

# distributed_test(NAME SOURCE...): one executable, known to CTest as NAME_2 and NAME_4.
function(distributed_test name)
  add_executable(test_${name} ${ARGN})
  target_link_libraries(test_${name} PRIVATE distributed_main)
  add_dependencies(distributed_tests test_${name})
  # Their time goes into compiling.
  target_compile_options(test_${name} PRIVATE $<IF:$<COMPILE_LANGUAGE:CUDA>,-Xcompiler=-O0,-O0>)
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  foreach(ranks 2 4)
    add_test(NAME ${name}_${ranks}
             COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} $<TARGET_FILE:test_${name}>
                     $<$<EQUAL:${ranks},2>:--test-suite-exclude=square>
             COMMAND_EXPAND_LISTS)
    set_tests_properties(${name}_${ranks} PROPERTIES ENVIRONMENT "${mpi_environment}" TIMEOUT 1200)
  endforeach()
endfunction()

distributed_test(distributed algorithms.cpp limits.cpp operations.cpp)
set_target_properties(test_distributed PROPERTIES UNITY_BUILD ON)

add_executable(example_on_ranks ${PROJECT_SOURCE_DIR}/docs/examples/on_ranks.cpp)
target_link_libraries(example_on_ranks PRIVATE dioid::distributed)
target_compile_options(example_on_ranks PRIVATE -O0)
set_target_properties(example_on_ranks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME example_on_ranks
         COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 2 $<TARGET_FILE:example_on_ranks>
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/docs/examples)
set_tests_properties(example_on_ranks PROPERTIES ENVIRONMENT "${mpi_environment}"
                                                 PASS_REGULAR_EXPRESSION "^the highest rank is 0.26538")

add_library(test_distributed_refusals OBJECT EXCLUDE_FROM_ALL refusals.cpp)
target_link_libraries(test_distributed_refusals PRIVATE dioid::distributed)
find_package(MPI REQUIRED COMPONENTS CXX)
list(TRANSFORM MPI_CXX_INCLUDE_DIRS PREPEND -I OUTPUT_VARIABLE mpi_flags)
add_test(NAME distributed_refusals COMMAND sh -c [["$@" 2>&1 | grep -c error:]] sh
         ${CMAKE_CXX_COMPILER} -std=c++20 -fsyntax-only -DDIOID_TEST_MISUSE ${mpi_flags}
         -I${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR}/refusals.cpp)
set_tests_properties(distributed_refusals PROPERTIES ENVIRONMENT LC_ALL=C PASS_REGULAR_EXPRESSION "^5\n")

# program_test(NAME TARGET BACKEND [TEST...]): program.py on a build of dioid-mpi.
function(program_test name target backend)
  find_package(Python3 REQUIRED)
  add_dependencies(distributed_tests dioid_program ${target})
  add_test(NAME ${name}
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/program.py
                   $<TARGET_FILE:dioid_program> $<TARGET_FILE:${target}> ${MPIEXEC_EXECUTABLE} ${backend} ${ARGN}
           COMMAND_EXPAND_LISTS)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${mpi_environment}")
endfunction()

if(TARGET dioid_mpi)
  # A sanitizer cannot start under the limit on memory that one of the faults needs.
  program_test(distributed_program dioid_mpi cpu $<$<BOOL:${DIOID_SANITIZE}>:Agreement>)
endif()

if(DIOID_CUDA)
  distributed_test(cuda_distributed on_cuda.cu)
  target_link_libraries(test_cuda_distributed PRIVATE dioid::cuda)
  if(NOT DIOID_GPU_FOUND)
    dioid_simulate(test_cuda_distributed)
  endif()
endif()

if(DIOID_CUDA AND TARGET dioid_mpi AND NOT DIOID_QUICK_BUILD)
  add_executable(dioid-mpi-gpusim)
  target_link_libraries(dioid-mpi-gpusim PRIVATE dioid_mpi_parts dioid_cli)
  dioid_simulate(dioid-mpi-gpusim)
  program_test(cuda_distributed_program dioid-mpi-gpusim cuda Agreement)
endif()
