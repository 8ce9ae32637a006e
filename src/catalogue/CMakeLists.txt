# Each #include of <dioid/algorithms.hpp> has a descriptor of the same name in one of the folders
# here. A folder is one unit for the CPU, so that its algorithms share the operations' instances.
set(list_file ${PROJECT_SOURCE_DIR}/include/dioid/algorithms.hpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${list_file})
file(STRINGS ${list_file} algorithms REGEX "^#include <dioid/algorithms/")
list(TRANSFORM algorithms REPLACE ".*/(.+)\\.hpp>.*" "\\1")
if(NOT TARGET dioid::spectral)
  list(REMOVE_ITEM algorithms spectral_clustering)
endif()

set(families)
foreach(algorithm IN LISTS algorithms)
  file(GLOB descriptor RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */${algorithm}.hpp)
  if(NOT descriptor)
    message(FATAL_ERROR "${algorithm} has no descriptor, src/catalogue/FAMILY/${algorithm}.hpp")
  endif()
  cmake_path(GET descriptor PARENT_PATH family)
  list(APPEND families ${family})
  list(APPEND ${family}_descriptors ${descriptor})
endforeach()
list(REMOVE_DUPLICATES families)

# dioid_catalogue_unit(FILE BACKEND HEADER...): writes the unit that instantiates some descriptors.
function(dioid_catalogue_unit file backend)
  cmake_path(GET file STEM unit)
  set(includes)
  set(types)
  foreach(header IN LISTS ARGN)
    string(APPEND includes "#include \"${header}\"\n")
    cmake_path(GET header STEM name)
    string(REPLACE "_" ";" words ${name})
    set(type)
    foreach(word IN LISTS words)
      string(SUBSTRING ${word} 0 1 initial)
      string(SUBSTRING ${word} 1 -1 rest)
      string(TOUPPER ${initial} initial)
      string(APPEND type ${initial}${rest})
    endforeach()
    list(APPEND types ${type})
  endforeach()
  list(JOIN types ", " types)
  if(backend STREQUAL Cuda)
    string(PREPEND includes "#include \"../cuda/prebuilt.cuh\"\n")
  endif()
  file(CONFIGURE OUTPUT ${file} CONTENT [[
@includes@#include "instances.hpp"

namespace dioid::catalogue {
void add_@unit@_unit(Table& table) { add_forms<@backend@>(table, Types<@types@>{}); }
}
]] @ONLY)
endfunction()

add_library(dioid_catalogue STATIC)
target_include_directories(dioid_catalogue PRIVATE .)
target_link_libraries(dioid_catalogue PUBLIC dioid::core
                      PRIVATE $<TARGET_NAME_IF_EXISTS:dioid::spectral>)

# As one unit, the families take half the compiler's time, which only many cores can make up for.
cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
if(cores LESS_EQUAL 4)
  set_target_properties(dioid_catalogue PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endif()

set(units ${families})
set(all_descriptors)
foreach(family IN LISTS families)
  dioid_catalogue_unit(${family}.cpp Cpu ${${family}_descriptors})
  target_sources(dioid_catalogue PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${family}.cpp)
  list(APPEND all_descriptors ${${family}_descriptors})
endforeach()

if(DIOID_CUDA)
  # One unit will do, since dioid::cuda holds the kernels.
  dioid_catalogue_unit(cuda.cu Cuda ${all_descriptors})
  list(APPEND units cuda)
  add_library(dioid_catalogue_cuda OBJECT ${CMAKE_CURRENT_BINARY_DIR}/cuda.cu)
  target_include_directories(dioid_catalogue_cuda PRIVATE .)
  target_link_libraries(dioid_catalogue_cuda PRIVATE dioid::cuda)
  target_compile_options(dioid_catalogue_cuda PRIVATE -Xcompiler=-O1)
  target_sources(dioid_catalogue PRIVATE $<TARGET_OBJECTS:dioid_catalogue_cuda>)
  target_link_libraries(dioid_catalogue PUBLIC dioid::cuda)
  target_compile_definitions(dioid_catalogue PUBLIC DIOID_WITH_CUDA)
endif()

set(declarations)
set(calls)
foreach(unit IN LISTS units)
  string(APPEND declarations "void add_${unit}_unit(Table& table);\n")
  string(APPEND calls "  add_${unit}_unit(table);\n")
endforeach()
file(CONFIGURE OUTPUT units.cpp CONTENT [[
namespace dioid::catalogue {
class Table;
@declarations@
void add_all_units(Table& table) {
@calls@}
}
]] @ONLY)

target_sources(dioid_catalogue PRIVATE
  catalogue.cpp descriptor.cpp held_graph.cpp placement.cpp table.cpp
  ${CMAKE_CURRENT_BINARY_DIR}/units.cpp)
