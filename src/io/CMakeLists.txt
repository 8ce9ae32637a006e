dioid_find(libbz2-dev BZip2)
dioid_find(libexpat1-dev EXPAT 2.4)  # from then on it bounds the expansion of entities
dioid_find(libfast-float-dev FastFloat)
dioid_find(libc6-dev Iconv)
dioid_find(libarchive-dev LibArchive)
dioid_find(liblzma-dev LibLZMA)
dioid_find(zlib1g-dev ZLIB)
dioid_find_library(libzstd-dev zstd)

# The standard headers take longer to compile than most of these files, so each group is one unit.
function(dioid_io_group group)
  target_sources(dioid_io PRIVATE ${ARGN})
  set_source_files_properties(${ARGN} TARGET_DIRECTORY dioid_io PROPERTIES UNITY_GROUP ${group})
endfunction()

add_library(dioid_io)
add_library(dioid::io ALIAS dioid_io)
set_target_properties(dioid_io PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
dioid_io_group(bytes binary.cpp binary_format.cpp binary_share.cpp codecs.cpp decode.cpp escape.cpp
               format_names.cpp input.cpp memory.cpp output_file.cpp read.cpp source.cpp strings.cpp
               symmetry.cpp text.cpp unpack.cpp write.cpp writers/edge_table.cpp
               writers/labelled.cpp writers/numbered.cpp writers/writing.cpp)
dioid_io_group(lines body.cpp clean_lines.cpp detect.cpp formats.cpp formats/dimacs.cpp
               formats/matrix_market.cpp formats/metis.cpp name_table.cpp numbers.cpp values.cpp
               vertex_keys.cpp)
dioid_io_group(networks foreign.cpp formats/edges.cpp formats/gml.cpp formats/graphml.cpp
               formats/labels.cpp formats/nodes.cpp formats/npy.cpp formats/npz.cpp
               formats/pajek.cpp formats/pbbs.cpp formats/weight_choice.cpp formats/xml.cpp)
add_subdirectory(tables)
dioid_io_group(graphs any_graph.cpp generate.cpp)
target_include_directories(dioid_io SYSTEM PRIVATE ${DIOID_ZSTD_INCLUDE})
target_link_libraries(dioid_io PUBLIC dioid::core
                      PRIVATE $<BUILD_INTERFACE:FastFloat::fast_float>
                              $<BUILD_INTERFACE:${DIOID_ZSTD}> $<INSTALL_INTERFACE:dioid::zstd>
                              BZip2::BZip2 EXPAT::EXPAT Iconv::Iconv LibArchive::LibArchive
                              LibLZMA::LibLZMA ZLIB::ZLIB)
