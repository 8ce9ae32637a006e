dioid_find(python3-dev Python 3.10 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  return()
endif()
set(Python_EXECUTABLE ${Python_EXECUTABLE} PARENT_SCOPE)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(dioid_python NB_SUPPRESS_WARNINGS NOMINSIZE
  native/adjacency.cpp native/algorithms.cpp native/call.cpp native/files.cpp native/graphs.cpp
  native/module.cpp native/outcomes.cpp)
target_link_libraries(dioid_python PRIVATE dioid_catalogue dioid::io)
target_compile_definitions(dioid_python PRIVATE DIOID_VERSION="${PROJECT_VERSION}")
# Another module in the process may hold another Dioid, or another Highway.
target_link_options(dioid_python PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD OFF COMPILE_OPTIONS -w)

# The build folder holds the package as it would be installed, for the tests and the benchmark.
set(site ${PROJECT_BINARY_DIR}/python)
set_target_properties(dioid_python PROPERTIES
  OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${site}/dioid
  UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 INSTALL_RPATH_USE_LINK_PATH ON)
file(GLOB_RECURSE package CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
     *.py *.pyi */py.typed)
foreach(file IN LISTS package)
  cmake_path(GET file PARENT_PATH folder)
  file(MAKE_DIRECTORY ${site}/${folder})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${file} ${site}/${file} SYMBOLIC)
  if(SKBUILD)
    install(FILES ${file} DESTINATION ./${folder})
  endif()
endforeach()
file(STRINGS ${PROJECT_SOURCE_DIR}/pyproject.toml entry_points REGEX "^\\[project.entry|^dioid = ")
list(TRANSFORM entry_points REPLACE "project.entry-points.|\"" "")
list(JOIN entry_points "\n" entry_points)
set(metadata ${site}/dioid-${PROJECT_VERSION}.dist-info)
file(WRITE ${metadata}/entry_points.txt "${entry_points}\n")
file(WRITE ${metadata}/METADATA "Metadata-Version: 2.1\nName: dioid\nVersion: ${PROJECT_VERSION}\n")

set(stubs ${site}/dioid/_algorithms.pyi)
# PYTHONPATH stays as it is, since pip lends the build its packages that way.
add_custom_command(OUTPUT ${stubs} DEPENDS dioid_python dioid/_descriptions.py
  COMMAND ${Python_EXECUTABLE} -B -c
          "import sys; sys.path.insert(0, ''); from dioid._descriptions import stubs; print(stubs(), end='')"
          > ${stubs}
  WORKING_DIRECTORY ${site} VERBATIM)
add_custom_target(dioid_package ALL DEPENDS ${stubs})

if(SKBUILD)
  install(TARGETS dioid_python LIBRARY DESTINATION dioid)
  install(FILES ${stubs} DESTINATION dioid)
  set_target_properties(dioid_program PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS dioid_program RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})
endif()
