set(pytest ${Python_EXECUTABLE} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR})
set(path PYTHONPATH=${PROJECT_BINARY_DIR}/python)

add_test(NAME python COMMAND ${pytest} --ignore=${CMAKE_CURRENT_SOURCE_DIR}/test_gpu.py)
set_tests_properties(python PROPERTIES ENVIRONMENT ${path})

if(DIOID_CUDA)
  add_test(NAME python_cuda COMMAND ${pytest}/test_gpu.py)
  if(NOT DIOID_GPU_FOUND)
    list(APPEND path LD_PRELOAD=$<TARGET_FILE:gpusim>)
  endif()
  set_tests_properties(python_cuda PROPERTIES ENVIRONMENT "${path}")
endif()
