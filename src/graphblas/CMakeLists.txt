dioid_find(zlib1g-dev ZLIB)

# The slowest files come first, so that the quick ones fill the gaps at the end of a build.
add_library(dioid_graphblas SHARED
  engine/$<IF:$<BOOL:${DIOID_CUDA}>,device.cu,no_device.cpp>
  engine/host_products.cpp engine/host_operations.cpp
  axis.cpp collection.cpp errors.cpp output.cpp store.cpp values.cpp
  api/assign.cpp api/collections.cpp api/context.cpp api/elementwise.cpp api/extract.cpp
  api/fields.cpp api/objects.cpp api/predefined.cpp api/print.cpp api/products.cpp
  api/selection.cpp api/serialize.cpp api/tuples.cpp ../io/binary_format.cpp)
add_library(dioid::graphblas ALIAS dioid_graphblas)
target_include_directories(dioid_graphblas PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(dioid_graphblas PRIVATE dioid_core $<TARGET_NAME_IF_EXISTS:dioid_cuda>
                                              ZLIB::ZLIB)
target_link_options(dioid_graphblas PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map LINKER:--as-needed)
set_target_properties(dioid_graphblas PROPERTIES
  OUTPUT_NAME graphblas VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/compat/lib
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map
  CXX_VISIBILITY_PRESET hidden CUDA_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
# The host's side only launches kernels, and compiles much sooner this way.
set_source_files_properties(engine/device.cu PROPERTIES COMPILE_OPTIONS -Xcompiler=-O0)

if(DIOID_CUDA)
  # Never built: it lets the lint see the file that this configuration leaves out.
  add_library(dioid_graphblas_no_device OBJECT EXCLUDE_FROM_ALL engine/no_device.cpp)
  target_include_directories(dioid_graphblas_no_device PRIVATE include)
  target_link_libraries(dioid_graphblas_no_device PRIVATE dioid_core)
endif()

file(GLOB_RECURSE headers RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS include/*.h)
foreach(header ${headers})
  configure_file(${header} ${PROJECT_BINARY_DIR}/compat/${header} COPYONLY)
endforeach()
