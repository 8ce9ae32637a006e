# These tests spend their time in the library, and compile sooner if they are not optimised.
enable_language(C)
add_compile_options(-O0 "$<$<COMPILE_LANGUAGE:C>:-Wall;-Wextra;-Wpedantic>"
                    $<$<BOOL:${DIOID_WERROR}>:-Werror>)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
set(api_headers ${PROJECT_SOURCE_DIR}/src/graphblas/include)

dioid_test(graphblas SOURCES fields.cpp misuse.cpp ranges.cpp results.cpp scale.cpp transfer.cpp
                     LIBRARIES dioid::graphblas)
set_target_properties(test_graphblas PROPERTIES UNITY_BUILD ON)
target_compile_definitions(test_graphblas PRIVATE
                           DIOID_VERSION_1="${PROJECT_SOURCE_DIR}/tests/io/version1/")

configure_file(polymorphic.c polymorphic.cc COPYONLY)
add_executable(test_graphblas_c polymorphic.c)
add_executable(test_graphblas_cxx ${CMAKE_CURRENT_BINARY_DIR}/polymorphic.cc)
foreach(test graphblas_c graphblas_cxx)
  set_target_properties(test_${test} PROPERTIES C_STANDARD 11 C_EXTENSIONS OFF CXX_STANDARD 11)
  target_link_libraries(test_${test} PRIVATE dioid::graphblas m)
  add_test(NAME ${test} COMMAND test_${test})
endforeach()
add_test(NAME graphblas_exports COMMAND ${CMAKE_COMMAND}
  -DCOMPILER=${CMAKE_C_COMPILER} -DNM=${CMAKE_NM}
  -DHEADER=${api_headers}/GraphBLAS.h -DLIBRARY=$<TARGET_FILE:dioid::graphblas>
  "-DCALLERS=$<TARGET_FILE:test_graphblas_c>;$<TARGET_FILE:test_graphblas_cxx>"
  -P ${CMAKE_CURRENT_SOURCE_DIR}/exports.cmake)

add_library(graphblas_sequence STATIC replay/algebra.cpp replay/choices.cpp replay/methods.cpp
                                      replay/operations.cpp replay/sequence.cpp)
target_include_directories(graphblas_sequence PUBLIC ${api_headers})
set_target_properties(graphblas_sequence PROPERTIES UNITY_BUILD ON)

dioid_test(graphblas_memory SOURCES memory.cpp
                            LIBRARIES graphblas_sequence dioid::graphblas ${CMAKE_DL_LIBS})

if(DIOID_CUDA)
  dioid_test(graphblas_gpu SOURCES gpu.cpp LIBRARIES dioid::graphblas)
  dioid_simulate(test_graphblas_gpu)
  set_tests_properties(graphblas_gpu PROPERTIES ENVIRONMENT DIOID_CUDA_POOL=0)
endif()

# By this name, it cannot be Dioid's own library.
find_library(DIOID_SUITESPARSE NAMES libgraphblas.so.7 libgraphblas.so.8 libgraphblas.so.9
                                     libgraphblas.so.10)
if(NOT DIOID_SUITESPARSE)
  add_test(NAME graphblas_differential COMMAND ${CMAKE_COMMAND} -E echo "Skipped: no SuiteSparse")
  set_tests_properties(graphblas_differential PROPERTIES SKIP_REGULAR_EXPRESSION Skipped)
  return()
endif()

dioid_test(graphblas_differential SOURCES differential.cpp)

# replay_on(NAME LIBRARY): the program replay_on_NAME, which the test knows as REPLAY_ON_NAME.
function(replay_on name library)
  add_executable(replay_on_${name} replay/main.cpp)
  target_link_libraries(replay_on_${name} PRIVATE graphblas_sequence ${library})
  string(TOUPPER replay_on_${name} macro)
  target_compile_definitions(test_graphblas_differential PRIVATE
                             ${macro}="$<TARGET_FILE:replay_on_${name}>")
  add_dependencies(test_graphblas_differential replay_on_${name})
endfunction()

replay_on(suitesparse ${DIOID_SUITESPARSE})
target_compile_definitions(replay_on_suitesparse PRIVATE ON_SUITESPARSE)
replay_on(dioid dioid::graphblas)
if(DIOID_CUDA)
  replay_on(gpu dioid::graphblas)
  if(NOT DIOID_GPU_FOUND)
    dioid_simulate(replay_on_gpu)
  endif()
endif()
