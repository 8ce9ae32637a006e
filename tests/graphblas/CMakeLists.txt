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

# SuiteSparse's interface. In C++, the tests take their overloads from the standard's folder.
set(suitesparse_headers ${PROJECT_SOURCE_DIR}/src/graphblas/suitesparse/include ${api_headers})
dioid_test(graphblas_extensions SOURCES blobs.cpp extensions.cpp handover.cpp
                                LIBRARIES dioid::suitesparse)
target_include_directories(test_graphblas_extensions BEFORE PRIVATE ${suitesparse_headers})
set_target_properties(test_graphblas_extensions PROPERTIES UNITY_BUILD ON)

add_executable(test_graphblas_extensions_c polymorphic_extensions.c)
set_target_properties(test_graphblas_extensions_c PROPERTIES C_STANDARD 11 C_EXTENSIONS OFF)
target_link_libraries(test_graphblas_extensions_c PRIVATE dioid::suitesparse m)
add_test(NAME graphblas_extensions_c COMMAND test_graphblas_extensions_c)
add_test(NAME graphblas_extensions_exports COMMAND ${CMAKE_COMMAND}
  -DCOMPILER=${CMAKE_C_COMPILER} -DNM=${CMAKE_NM} -DLIBRARY=$<TARGET_FILE:dioid::suitesparse>
  -DHEADER=${PROJECT_BINARY_DIR}/compat/suitesparse/include/GraphBLAS.h
  -P ${CMAKE_CURRENT_SOURCE_DIR}/exports.cmake)

set(sequence_sources replay/algebra.cpp replay/choices.cpp replay/methods.cpp replay/operations.cpp
                     replay/sequence.cpp)
add_library(graphblas_sequence STATIC ${sequence_sources})
target_include_directories(graphblas_sequence PUBLIC ${api_headers})
set_target_properties(graphblas_sequence PROPERTIES UNITY_BUILD ON)

dioid_test(graphblas_memory SOURCES memory.cpp
                            LIBRARIES graphblas_sequence dioid::graphblas ${CMAKE_DL_LIBS})

if(DIOID_CUDA)
  dioid_test(graphblas_gpu SOURCES gpu.cpp LIBRARIES dioid::graphblas)
  dioid_simulate(test_graphblas_gpu)
  set_tests_properties(graphblas_gpu PROPERTIES ENVIRONMENT DIOID_CUDA_POOL=0)
endif()

# Dioid's second library has such a name too, but in a folder that is not searched.
find_library(DIOID_SUITESPARSE NAMES libgraphblas.so.7 libgraphblas.so.8 libgraphblas.so.9
                                     libgraphblas.so.10)
if(NOT DIOID_SUITESPARSE)
  add_test(NAME graphblas_differential COMMAND ${CMAKE_COMMAND} -E echo "Skipped: no SuiteSparse")
  set_tests_properties(graphblas_differential PROPERTIES SKIP_REGULAR_EXPRESSION Skipped)
  return()
endif()

dioid_test(graphblas_differential SOURCES differential.cpp)

add_library(graphblas_extended_sequence STATIC ${sequence_sources} replay/extended_algebra.cpp
                                               replay/extended_operations.cpp replay/transfers.cpp)
target_include_directories(graphblas_extended_sequence PUBLIC ${suitesparse_headers})
set_target_properties(graphblas_extended_sequence PROPERTIES UNITY_BUILD ON)

# replay_program(NAME LIBRARY...): a program that the test knows by NAME in capitals.
function(replay_program name)
  add_executable(${name} replay/main.cpp)
  target_link_libraries(${name} PRIVATE ${ARGN})
  string(TOUPPER ${name} macro)
  target_compile_definitions(test_graphblas_differential PRIVATE ${macro}="$<TARGET_FILE:${name}>")
  add_dependencies(test_graphblas_differential ${name})
endfunction()

# replays(PREFIX SEQUENCES LIBRARY): PREFIX_on_suitesparse, PREFIX_on_dioid and PREFIX_on_gpu.
function(replays prefix sequences library)
  replay_program(${prefix}_on_suitesparse ${sequences} ${DIOID_SUITESPARSE})
  target_compile_definitions(${prefix}_on_suitesparse PRIVATE ON_SUITESPARSE)
  replay_program(${prefix}_on_dioid ${sequences} ${library})
  if(DIOID_CUDA)
    replay_program(${prefix}_on_gpu ${sequences} ${library})
    if(NOT DIOID_GPU_FOUND)
      dioid_simulate(${prefix}_on_gpu)
    endif()
  endif()
endfunction()

replays(replay graphblas_sequence dioid::graphblas)
replays(replay_extensions graphblas_extended_sequence dioid::suitesparse)

add_executable(blobs_on_suitesparse blobs_on_suitesparse.cpp)
target_include_directories(blobs_on_suitesparse PRIVATE ${suitesparse_headers})
target_link_libraries(blobs_on_suitesparse PRIVATE ${DIOID_SUITESPARSE})
target_compile_definitions(test_graphblas_extensions PRIVATE
                           BLOBS_ON_SUITESPARSE="$<TARGET_FILE:blobs_on_suitesparse>")
add_dependencies(test_graphblas_extensions blobs_on_suitesparse)
