find_package(doctest REQUIRED)

add_library(dioid_test_main OBJECT main.cpp)
target_link_libraries(dioid_test_main PUBLIC doctest::doctest)
target_include_directories(dioid_test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(dioid_test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 22)
  # doctest's macros use __COUNTER__.
  target_compile_options(dioid_test_main PUBLIC $<$<COMPILE_LANGUAGE:CXX>:-Wno-c2y-extensions>)
endif()

# dioid_test(NAME SOURCES ... LIBRARIES ...): one doctest executable, known to CTest as NAME.
function(dioid_test name)
  cmake_parse_arguments(TEST "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(test_${name} ${TEST_SOURCES})
  target_link_libraries(test_${name} PRIVATE dioid_test_main ${TEST_LIBRARIES})
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

add_subdirectory(support)
include(ops/sources.cmake)
include(algorithms/sources.cmake)
dioid_library_test(algebra algebra/algebra.cpp)
dioid_library_test(cpu cpu/costs.cpp cpu/kernels.cpp cpu/layouts.cpp cpu/memory.cpp)
dioid_library_test(schedule schedule/plan.cpp schedule/sharing.cpp)
find_package(Eigen3 REQUIRED NO_MODULE)
dioid_library_test(eigen eigen/eigen.cpp)
target_link_libraries(test_eigen PRIVATE Eigen3::Eigen)
add_subdirectory(process)
add_subdirectory(${PROJECT_SOURCE_DIR}/docs/examples examples)
if(DIOID_IO)
  target_sources(test_schedule PRIVATE schedule/bfs_example.cpp)
  target_link_libraries(test_schedule PRIVATE dioid::io)
  # The example's main function is renamed there, and so loses its implicit return.
  set_source_files_properties(schedule/bfs_example.cpp PROPERTIES COMPILE_OPTIONS
                              "-Wno-return-type;-Wno-unused")
endif()

if(DIOID_CUDA)
  add_subdirectory(gpusim)
  add_subdirectory(cuda)
else()
  add_test(NAME cuda COMMAND ${CMAKE_COMMAND} -E echo "Skipped: this build has no CUDA back end")
  set_tests_properties(cuda PROPERTIES SKIP_REGULAR_EXPRESSION Skipped)
endif()

if(DIOID_GRAPHBLAS)
  add_subdirectory(graphblas)
endif()

if(DIOID_IO)
  add_subdirectory(io)
  # Among the others, this test would pass unseen where it cannot run.
  add_test(NAME io_memory_limit COMMAND test_io "--test-case=more vertices than memory holds*")
  set_tests_properties(io_memory_limit PROPERTIES SKIP_REGULAR_EXPRESSION "test cases: +0 ")
  add_subdirectory(fuzz)
  add_subdirectory(release)
endif()

if(DIOID_PROGRAM)
  add_subdirectory(catalogue)
  add_subdirectory(cli)
endif()

if(DIOID_MPI)
  add_subdirectory(distributed)
endif()

if(DIOID_PYTHON)
  add_subdirectory(python)
endif()

if(TARGET dioid::spectral)
  dioid_library_test(clustering algorithms/clustering.cpp)
  target_link_libraries(test_clustering PRIVATE dioid::spectral)
endif()

if(DIOID_NVGRAPH)
  add_subdirectory(nvgraph)
endif()

# skip_tests(FOLDER): applies DIOID_SKIP_TESTS to the folder and to those below it. A name there also
# stands for those that continue it, as `example` does for `example_bfs`.
function(skip_tests folder)
  string(REPLACE "," "|" names ${DIOID_SKIP_TESTS})
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  list(FILTER targets INCLUDE REGEX "^(test_)?(${names})([-_]|$)")
  foreach(target IN LISTS targets)
    set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
  endforeach()
  get_directory_property(tests DIRECTORY ${folder} TESTS)
  list(FILTER tests INCLUDE REGEX "^(${names})([-_]|$)")
  file(APPEND ${PROJECT_BINARY_DIR}/CTestCustom.cmake
       "list(APPEND CTEST_CUSTOM_TESTS_IGNORE ${tests})\n")
  get_directory_property(below DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(folder IN LISTS below)
    skip_tests(${folder})
  endforeach()
endfunction()

file(REMOVE ${PROJECT_BINARY_DIR}/CTestCustom.cmake)
if(DIOID_SKIP_TESTS)
  # The benchmarks add their tests later.
  cmake_language(DEFER DIRECTORY ${PROJECT_SOURCE_DIR} CALL skip_tests ${PROJECT_SOURCE_DIR})
endif()
