# cmake -P docs/examples/manual.cmake: fails unless all the C++ in the manual is code that the tests
# compile. Each paragraph of a `cpp` block must stand in this folder or in tests/ops, apart from its
# comments and spacing.
cmake_minimum_required(VERSION 3.22)
set(root ${CMAKE_CURRENT_LIST_DIR}/../..)

function(squeeze result code)
  string(REGEX REPLACE "//[^\n]*|[ \n]+" "" code "${code}")
  set(${result} "${code}" PARENT_SCOPE)
endfunction()

# Moves what comes before the next `mark`, or else everything, from the variable `text` to `head`.
function(take_until head text mark)
  string(FIND "${${text}}" "${mark}" end)
  string(SUBSTRING "${${text}}" 0 ${end} before)
  set(after "")
  if(NOT end EQUAL -1)
    string(LENGTH "${before}${mark}" taken)
    string(SUBSTRING "${${text}}" ${taken} -1 after)
  endif()
  set(${head} "${before}" PARENT_SCOPE)
  set(${text} "${after}" PARENT_SCOPE)
endfunction()

function(check_compiled page code)
  squeeze(squeezed "${code}")
  string(FIND "${compiled}" "${squeezed}" place)
  if(place EQUAL -1)
    message(SEND_ERROR "${page} shows code that nothing compiles; see fragments.cpp:\n  ${code}")
  endif()
endfunction()

file(GLOB sources ${CMAKE_CURRENT_LIST_DIR}/*.?pp ${root}/tests/ops/*.cpp)
foreach(source ${sources})
  file(READ ${source} code)
  squeeze(code "${code}")
  string(APPEND compiled "${code}")
endforeach()

file(GLOB pages RELATIVE ${root} ${root}/README.md ${root}/docs/*.md)
foreach(page ${pages})
  file(READ ${root}/${page} rest)
  take_until(prose rest "```cpp\n")
  while(NOT rest STREQUAL "")
    take_until(block rest "```")
    # An include is a paragraph of its own.
    string(REGEX REPLACE "(#include[^\n]*)" "\n\n\\1\n\n" block "${block}")
    while(NOT block STREQUAL "")
      take_until(paragraph block "\n\n")
      check_compiled(${page} "${paragraph}")
    endwhile()
    take_until(prose rest "```cpp\n")
  endwhile()
endforeach()
