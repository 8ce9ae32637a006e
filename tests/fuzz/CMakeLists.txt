# .ci/fuzz builds these files, with Clang. This target is never built: it lets the lint see them.
add_library(dioid_fuzz OBJECT EXCLUDE_FROM_ALL machine.cpp properties.cpp readers.cpp)
target_include_directories(dioid_fuzz PRIVATE ${PROJECT_SOURCE_DIR}/src/io)
target_link_libraries(dioid_fuzz PRIVATE dioid::io)
