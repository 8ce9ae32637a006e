# Finds the system's libraries, and names all that are missing at once.

function(dioid_note_missing library debian_package)
  set_property(GLOBAL APPEND PROPERTY dioid_missing_libraries ${library})
  set_property(GLOBAL APPEND PROPERTY dioid_missing_packages ${debian_package})
endfunction()

# dioid_find(DEBIAN_PACKAGE NAME ...): find_package(NAME ...), for a library that is required.
macro(dioid_find debian_package name)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    dioid_note_missing(${name} ${debian_package})
  endif()
endmacro()

# dioid_find_library(DEBIAN_PACKAGE NAME): DIOID_NAME and DIOID_NAME_INCLUDE, for a library that has
# no module in CMake, and whose package file not every distribution ships.
function(dioid_find_library debian_package name)
  string(TOUPPER DIOID_${name} variable)
  find_path(${variable}_INCLUDE ${name}.h)
  find_library(${variable} ${name})
  if(NOT ${variable}_INCLUDE OR NOT ${variable})
    dioid_note_missing(${name} ${debian_package})
  endif()
endfunction()

function(dioid_report_missing)
  get_property(libraries GLOBAL PROPERTY dioid_missing_libraries)
  get_property(packages GLOBAL PROPERTY dioid_missing_packages)
  if(libraries)
    list(REMOVE_DUPLICATES libraries)
    list(REMOVE_DUPLICATES packages)
    list(JOIN libraries ", " libraries)
    list(JOIN packages " " packages)
    message(FATAL_ERROR "Dioid needs these libraries, with their headers: ${libraries}.\n"
                        "On Debian or Ubuntu:\n  sudo apt-get install ${packages}\n")
  endif()
endfunction()
