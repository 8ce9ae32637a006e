dioid_find(libcli11-dev CLI11)
dioid_find(nlohmann-json3-dev nlohmann_json)
find_package(Threads REQUIRED)

add_library(dioid_cli OBJECT
  analysis.cpp arguments.cpp commands.cpp info.cpp input.cpp json.cpp naming.cpp subgraph.cpp
  summary.cpp table.cpp table_file.cpp terminal.cpp vertex_lists.cpp)
set_target_properties(dioid_cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(dioid_cli PUBLIC
  dioid_catalogue dioid::io CLI11::CLI11 nlohmann_json::nlohmann_json Threads::Threads)

add_executable(dioid_program main.cpp)
set_target_properties(dioid_program PROPERTIES OUTPUT_NAME dioid)
target_link_libraries(dioid_program PRIVATE dioid_cli)
if(NOT DIOID_SANITIZE) # which has an operator new of its own
  target_sources(dioid_program PRIVATE allocation.cpp)
endif()

# These two run once, and the optimiser would triple their time to compile.
set_source_files_properties(arguments.cpp json.cpp PROPERTIES
  COMPILE_OPTIONS -O0 COMPILE_DEFINITIONS DIOID_VERSION="${PROJECT_VERSION}")
