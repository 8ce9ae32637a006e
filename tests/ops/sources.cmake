dioid_library_test(ops support/trial.cpp containers/containers.cpp ops/acyclic.cpp ops/dense.cpp
                   ops/elementwise.cpp ops/fixed_point.cpp ops/frontiers.cpp ops/grouping.cpp
                   ops/indexing.cpp ops/labels.cpp ops/lines.cpp ops/minors.cpp ops/products.cpp
                   ops/pruning.cpp ops/queues.cpp ops/sampling.cpp ops/small_changes.cpp
                   ops/views.cpp ops/vocabulary.cpp)

# Only GCC makes a struct of one value in all the versions that Dioid supports, and the script reads
# its messages. The target is there for the lint.
add_library(test_conversions OBJECT EXCLUDE_FROM_ALL ops/conversions.cpp)
target_link_libraries(test_conversions PRIVATE dioid::core)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  add_test(NAME conversions
           COMMAND ${CMAKE_COMMAND} -DCOMPILER=${CMAKE_CXX_COMPILER}
                   -DINCLUDE=${PROJECT_SOURCE_DIR}/include
                   -DSOURCE=${CMAKE_CURRENT_LIST_DIR}/conversions.cpp
                   -P ${CMAKE_CURRENT_LIST_DIR}/conversions.cmake)
  set_tests_properties(conversions PROPERTIES ENVIRONMENT LC_ALL=C)
endif()

add_library(test_advice OBJECT EXCLUDE_FROM_ALL ops/advice.cpp)
target_link_libraries(test_advice PRIVATE dioid::core)
add_test(NAME advice COMMAND sh -c [["$@" 2>&1 | grep -c 'error: static.* dioid: ']] sh
         ${CMAKE_CXX_COMPILER} -std=c++20 -fsyntax-only -DDIOID_TEST_MISUSE
         -I${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_LIST_DIR}/advice.cpp)
set_tests_properties(advice PROPERTIES ENVIRONMENT LC_ALL=C PASS_REGULAR_EXPRESSION "^4\n")
