# What `cmake --install` and CPack deliver. Every path in it is relative to the prefix, so an
# installation can be moved. A CUDA build also remembers where its toolkit is.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(dioid_cmake_dir ${CMAKE_INSTALL_LIBDIR}/cmake/dioid)
set(dioid_toolkit_folders)
if(DIOID_CUDA)
  foreach(library ${CUDA_cudart_LIBRARY} ${CUDA_cusparse_LIBRARY})
    cmake_path(GET library PARENT_PATH folder)
    list(APPEND dioid_toolkit_folders ${folder})
  endforeach()
  list(REMOVE_DUPLICATES dioid_toolkit_folders)
endif()

set(dioid_parts)
foreach(part core io spectral cuda distributed)
  if(TARGET dioid_${part})
    list(APPEND dioid_parts ${part})
    set_target_properties(dioid_${part} PROPERTIES EXPORT_NAME ${part})
    install(TARGETS dioid_${part} EXPORT dioid INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  endif()
endforeach()
install(TARGETS dioid EXPORT dioid)
install(DIRECTORY include/dioid TYPE INCLUDE PATTERN algorithms EXCLUDE)
install(DIRECTORY algorithms DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/dioid)
install(DIRECTORY ${DIOID_FORWARDERS}/dioid TYPE INCLUDE)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN CMakeLists.txt EXCLUDE)
file(RELATIVE_PATH dioid_bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
foreach(program dioid_program dioid_mpi)
  if(TARGET ${program})
    set_property(TARGET ${program} PROPERTY
                 INSTALL_RPATH $ORIGIN/${dioid_bin_to_lib} ${dioid_toolkit_folders})
    install(TARGETS ${program})
  endif()
endforeach()
if(TARGET dioid_mpi)
  # A cluster's MPI is seldom on the loader's path.
  set_property(TARGET dioid_mpi PROPERTY INSTALL_RPATH_USE_LINK_PATH ON)
endif()

# The C libraries get a prefix of their own, so that they never shadow the ones they stand in for.
set(DIOID_COMPAT_PREFIX lib/dioid/compat CACHE STRING "Where the C APIs install, under the prefix")
foreach(api graphblas nvgraph)
  if(TARGET dioid_${api})
    set_property(TARGET dioid_${api} PROPERTY INSTALL_RPATH ${dioid_toolkit_folders})
    install(TARGETS dioid_${api} LIBRARY DESTINATION ${DIOID_COMPAT_PREFIX}/lib)
    install(DIRECTORY src/${api}/include DESTINATION ${DIOID_COMPAT_PREFIX})
  endif()
endforeach()
if(TARGET dioid_suitesparse)
  set_property(TARGET dioid_suitesparse PROPERTY INSTALL_RPATH ${dioid_toolkit_folders})
  install(TARGETS dioid_suitesparse LIBRARY DESTINATION ${DIOID_COMPAT_PREFIX}/suitesparse/lib)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/compat/suitesparse/include
          DESTINATION ${DIOID_COMPAT_PREFIX}/suitesparse)
endif()

install(EXPORT dioid NAMESPACE dioid:: FILE dioidTargets.cmake DESTINATION ${dioid_cmake_dir})
configure_file(cmake/dioidConfig.cmake.in dioidConfig.cmake @ONLY)
# A program that works with one release works with every later one.
write_basic_package_version_file(dioidConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/dioidConfig.cmake ${PROJECT_BINARY_DIR}/dioidConfigVersion.cmake
        DESTINATION ${dioid_cmake_dir})

set(dioid_pc_libraries -ldioid_core -lhwy_contrib -lhwy ${OpenMP_CXX_FLAGS})
if(TARGET dioid_spectral)
  list(PREPEND dioid_pc_libraries -ldioid_spectral)
endif()
if(TARGET dioid_io)
  set(dioid_pc_libraries -ldioid_io ${dioid_pc_libraries} -larchive -lbz2 -lexpat -llzma -lz -lzstd)
endif()
list(JOIN dioid_pc_libraries " " dioid_pc_libraries)
file(RELATIVE_PATH dioid_pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/dioid.pc.in dioid.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/dioid.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_PACKAGE_CONTACT "The Dioid project")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  # The libraries are static, so a program that links them needs what they were built with.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
      "g++, libhwy-dev, libarchive-dev, libbz2-dev, libexpat1-dev, liblzma-dev, libzstd-dev, zlib1g-dev")
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", liblz4-1")
  if(DIOID_CUDA)
    # NVIDIA's packages, or else the distribution's.
    set(release ${CUDAToolkit_VERSION_MAJOR}-${CUDAToolkit_VERSION_MINOR})
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS
           ", cuda-cudart-${release} | libcudart${CUDAToolkit_VERSION_MAJOR}"
           ", libcusparse-${release} | libcusparse12"
           ", libnvjitlink-${release} | libnvjitlink${CUDAToolkit_VERSION_MAJOR}")
  endif()
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS libeigen3-dev)
  if(DIOID_MPI)
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "mpi-default-bin, mpi-default-dev")
  endif()
  include(CPack)
endif()
