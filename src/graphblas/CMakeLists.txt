dioid_find(zlib1g-dev ZLIB)
dioid_find_library(libzstd-dev zstd)
dioid_find_library(liblz4-dev lz4)

set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_CUDA_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# Each library's header is one folder's worth of files.
foreach(folder include suitesparse/include)
  file(GLOB_RECURSE headers RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/${folder} CONFIGURE_DEPENDS ${folder}/*.h)
  foreach(header ${headers})
    configure_file(${folder}/${header} ${PROJECT_BINARY_DIR}/compat/${folder}/${header} COPYONLY)
    if(folder STREQUAL include AND NOT header MATCHES "^GraphBLAS.h|overloads.h")
      configure_file(include/${header} ${PROJECT_BINARY_DIR}/compat/suitesparse/include/${header} COPYONLY)
    endif()
  endforeach()
endforeach()

# What both libraries are made of. The slowest files come first, so that the quick ones fill the
# gaps at the end of a build.
set(kernels engine/host_products.cpp engine/host_regions.cpp engine/host_grid.cpp
            engine/host_lines.cpp engine/host_entries.cpp)
set(objects axis.cpp boxes.cpp call.cpp collection.cpp errors.cpp kernel.cpp output.cpp store.cpp
            values.cpp)
set(entry_points
  api/assign.cpp api/binary.cpp api/build.cpp api/collections.cpp api/context.cpp
  api/elementwise.cpp api/extract.cpp api/fields.cpp api/kronecker.cpp api/objects.cpp
  api/operands.cpp api/predefined.cpp api/print.cpp api/products.cpp api/selection.cpp
  api/tuples.cpp)
add_library(dioid_graphblas_common OBJECT
  engine/$<IF:$<BOOL:${DIOID_CUDA}>,device.cu,no_device.cpp> ${kernels} loops.cpp ${objects}
  ${entry_points} ../io/binary_format.cpp)
target_include_directories(dioid_graphblas_common PUBLIC suitesparse/include include)
target_link_libraries(dioid_graphblas_common PUBLIC dioid_core $<TARGET_NAME_IF_EXISTS:dioid_cuda> ZLIB::ZLIB)
# The host's side only launches kernels, and compiles much sooner this way.
set_source_files_properties(engine/device.cu PROPERTIES COMPILE_OPTIONS -Xcompiler=-O0)
# GCC leaves loops of unknown length scalar at -O2.
set(vectorize $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=dynamic>)
set_source_files_properties(loops.cpp kernel.cpp api/tuples.cpp PROPERTIES COMPILE_OPTIONS ${vectorize})

# dioid_graphblas_library(NAME FOLDER PREFIX SOURCE...): dioid::NAME, in PREFIX of the build folder.
function(dioid_graphblas_library name folder prefix)
  set(exports ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/exports.map)
  list(TRANSFORM ARGN PREPEND ${folder}/)
  add_library(dioid_${name} SHARED ${ARGN})
  add_library(dioid::${name} ALIAS dioid_${name})
  target_include_directories(dioid_${name} INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/${prefix}/include>)
  target_link_libraries(dioid_${name} PRIVATE dioid_graphblas_common)
  target_link_options(dioid_${name} PRIVATE LINKER:--version-script=${exports} LINKER:--as-needed)
  set_target_properties(dioid_${name} PROPERTIES OUTPUT_NAME graphblas LINK_DEPENDS ${exports}
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${prefix}/lib)
endfunction()

dioid_graphblas_library(graphblas standard compat dialect.cpp options.cpp)
set_target_properties(dioid_graphblas PROPERTIES VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR} UNITY_BUILD OFF)

dioid_graphblas_library(suitesparse suitesparse compat/suitesparse
  arrays.cpp blob.cpp fields.cpp introspection.cpp iterators.cpp operations.cpp operators.cpp
  options.cpp pack.cpp predefined.cpp rearrange.cpp serialize.cpp)
set_target_properties(dioid_suitesparse PROPERTIES VERSION 9.4.5 SOVERSION 9)
target_link_libraries(dioid_suitesparse PRIVATE ${DIOID_ZSTD} ${DIOID_LZ4})
target_include_directories(dioid_suitesparse SYSTEM PRIVATE ${DIOID_ZSTD_INCLUDE} ${DIOID_LZ4_INCLUDE})

if(DIOID_CUDA)
  # Never built: it lets the lint see the file that this configuration leaves out.
  add_library(dioid_graphblas_no_device OBJECT EXCLUDE_FROM_ALL engine/no_device.cpp)
  target_link_libraries(dioid_graphblas_no_device PRIVATE dioid_core)
endif()
