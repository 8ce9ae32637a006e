# dioid_cuda_test(NAME SOURCE...): runs on the GPU if there is one, and otherwise on the simulator.
function(dioid_cuda_test name)
  dioid_test(${name} SOURCES ${ARGN} LIBRARIES dioid_test_support dioid::cuda)
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_compile_definitions(test_${name} PRIVATE DIOID_TEST_BACKEND=Cuda)
  target_compile_options(test_${name} PRIVATE $<IF:$<COMPILE_LANGUAGE:CUDA>,-Xcompiler=-O0,-O0>)
  if(DIOID_GPU_FOUND)
    return()
  endif()
  dioid_simulate(test_${name})
  # Without the pool, the simulator sees each array's true bounds and poisons each fresh one.
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "DIOID_TEST_SHRINK=2;DIOID_CUDA_POOL=0")
endfunction()

# The CPU's tests, compiled for `Cuda`. Each set is one unit, in which its files share their kernels.
foreach(set ops algorithms)
  get_target_property(sources test_${set} SOURCES)
  if(set STREQUAL algorithms)
    list(PREPEND sources cuda/prebuilt.cuh)
  endif()
  list(TRANSFORM sources REPLACE "(.+)" "#include \"\\1\"\n")
  string(JOIN "" unit ${sources})
  file(CONFIGURE OUTPUT ${set}.cu CONTENT "${unit}")
  dioid_cuda_test(cuda_${set} ${CMAKE_CURRENT_BINARY_DIR}/${set}.cu)
endforeach()

dioid_cuda_test(cuda_kernels kernels.cu plain_compiler.cpp)

# The rest is about the simulator's own hooks and counts, with or without a GPU.
foreach(name runtime runtime_devices)
  string(REPLACE runtime_ "" source ${name})
  dioid_test(cuda_${name} SOURCES ${source}.cu LIBRARIES dioid::cuda)
  target_include_directories(test_cuda_${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_compile_options(test_cuda_${name} PRIVATE -Xcompiler=-O0)
  dioid_simulate(test_cuda_${name})
  set_tests_properties(cuda_${name} PROPERTIES ENVIRONMENT "DIOID_CUDA_POOL=1;GPUSIM_DEVICES=4")
endforeach()

add_test(NAME cuda_architectures
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/architectures.sh ${PROJECT_SOURCE_DIR})

if(TARGET dioid_cli)
  add_executable(dioid-gpusim ${PROJECT_SOURCE_DIR}/src/cli/main.cpp)
  target_link_libraries(dioid-gpusim PRIVATE dioid_cli)
  dioid_simulate(dioid-gpusim)
endif()

if(TARGET dioid::io)
  file(CONFIGURE OUTPUT tutorial.cu CONTENT "#include \"${PROJECT_SOURCE_DIR}/docs/examples/tutorial.cpp\"\n")
  add_executable(example_cuda_tutorial ${CMAKE_CURRENT_BINARY_DIR}/tutorial.cu)
  target_link_libraries(example_cuda_tutorial PRIVATE dioid::cuda dioid::io)
  target_compile_options(example_cuda_tutorial PRIVATE -Xcompiler=-O0)
  set_target_properties(example_cuda_tutorial PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  dioid_simulate(example_cuda_tutorial)
  add_test(NAME example_cuda_tutorial
           COMMAND example_cuda_tutorial ${PROJECT_SOURCE_DIR}/data/les-miserables.txt)
  set_tests_properties(example_cuda_tutorial PROPERTIES PASS_REGULAR_EXPRESSION
                       "cuda: the deepest core is 9, and Valjean's is 8")

  add_subdirectory(${PROJECT_SOURCE_DIR}/bench/simulated ${PROJECT_BINARY_DIR}/bench/simulated)
endif()
