# Each example is built and run as a test.
function(dioid_example name library)
  add_executable(example_${name} ${name}.cpp)
  target_link_libraries(example_${name} PRIVATE ${library})
  target_compile_options(example_${name} PRIVATE -O0)
  set_target_properties(example_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_test(NAME example_${name} COMMAND example_${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
endfunction()

dioid_example(reliable_paths dioid::core)
set_tests_properties(example_reliable_paths PROPERTIES PASS_REGULAR_EXPRESSION
                     "host 3: reliability 0.36 by 2")

dioid_example(shortest_paths dioid::core)

dioid_example(convolution "dioid::core;Eigen3::Eigen")
set_tests_properties(example_convolution PROPERTIES PASS_REGULAR_EXPRESSION "^2 2 0\n")

add_test(NAME manual COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/manual.cmake)

# The fragments need no machine code, which would take longest. Their target is there for the lint.
set(simulator_headers ${PROJECT_SOURCE_DIR}/tests/gpusim/include)
add_library(example_fragments OBJECT EXCLUDE_FROM_ALL fragments.cpp)
target_include_directories(example_fragments PRIVATE ${simulator_headers})
target_link_libraries(example_fragments PRIVATE dioid::core)
add_test(NAME example_fragments
         COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -fsyntax-only -I${PROJECT_SOURCE_DIR}/include
                 -I${simulator_headers} ${CMAKE_CURRENT_SOURCE_DIR}/fragments.cpp)

if(DIOID_IO)
  dioid_example(tutorial dioid::io)
  set_tests_properties(example_tutorial PROPERTIES PASS_REGULAR_EXPRESSION
                       "cpu: the deepest core is 9, and Valjean's is 8")
  add_test(NAME example_tutorial_directed
           COMMAND example_tutorial ${CMAKE_CURRENT_SOURCE_DIR}/follows.mtx 5)
  set_tests_properties(example_tutorial_directed PROPERTIES PASS_REGULAR_EXPRESSION
                       "cpu: the deepest core is 3, and 5's is 1")
  dioid_example(markov dioid::io)
  set_tests_properties(example_markov PROPERTIES PASS_REGULAR_EXPRESSION "^5 clusters")
  dioid_example(bfs dioid::io)
  target_compile_options(example_bfs PRIVATE -Wno-unused)  # it only shows how to get its answer
endif()
