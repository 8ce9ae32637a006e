dioid_find(libeigen3-dev Eigen3 NO_MODULE)

add_library(dioid_spectral STATIC eigensolver.cpp k_means.cpp subspace.cpp)
# Eigen takes most of the time to compile.
set_target_properties(dioid_spectral PROPERTIES UNITY_BUILD ON)
add_library(dioid::spectral ALIAS dioid_spectral)
target_link_libraries(dioid_spectral PUBLIC dioid::core PRIVATE Eigen3::Eigen)
