dioid_find(libomp-dev OpenMP COMPONENTS CXX)
dioid_find(libhwy-dev hwy)

target_sources(dioid_core PRIVATE
  batches.cpp clusters.cpp count_common.cpp dense_products.cpp edge_sequence.cpp entry_list.cpp instances.cpp
  label_sums.cpp merge_rows.cpp numbering.cpp packed_rows.cpp pull.cpp push.cpp reorder.cpp row_pairs.cpp rows.cpp
  simd.cpp sort_entries.cpp team.cpp tiles.cpp transpose.cpp triangle.cpp wide_push.cpp)
# The first defines the instances that the same header only declares to the others. Highway compiles
# only one file of a unit for each instruction set.
set_property(SOURCE instances.cpp dense_products.cpp TARGET_DIRECTORY dioid_core
             PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
# Highway finds the file that it includes for each instruction set by the include path.
set_property(SOURCE dense_products.cpp simd.cpp TARGET_DIRECTORY dioid_core
             PROPERTY INCLUDE_DIRECTORIES ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(dioid_core PRIVATE OpenMP::OpenMP_CXX hwy::hwy hwy::hwy_contrib)
