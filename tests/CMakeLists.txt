find_package(doctest REQUIRED)

add_executable(paretoeig-tests)
paretoeig_add_folders(paretoeig-tests main)
paretoeig_add_folders(paretoeig-tests UNIT proofs host algebra problem certify search stages)
paretoeig_add_folders(paretoeig-tests UNIT runs solve bounds admm copositive certificate batch validate inspect io formats)
target_include_directories(paretoeig-tests PRIVATE .)
target_compile_definitions(paretoeig-tests PRIVATE
  PARETOEIG_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases" DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_compile_options(paretoeig-tests PRIVATE -O0)  # the library under test keeps its optimisation
target_link_libraries(paretoeig-tests PRIVATE paretoeig paretoeig-internals doctest::doctest)

add_test(NAME quick COMMAND paretoeig-tests --test-suite-exclude=slow)
add_test(NAME slow COMMAND paretoeig-tests --test-suite=slow)

# The fronts, the installed package and the docs' examples are tested from Python.
if(PARETOEIG_PYTHON)
  find_package(Python 3.9 REQUIRED COMPONENTS Interpreter)
  add_library(faulty-system MODULE cli/faulty_system.cpp)
  target_compile_options(faulty-system PRIVATE -U_FORTIFY_SOURCE)
  target_link_libraries(faulty-system PRIVATE ${CMAKE_DL_LIBS})
  set(pytest ${Python_EXECUTABLE} -B -m pytest -q -p no:cacheprovider)
  foreach(folder cli python octave docs layers)
    add_test(NAME ${folder} COMMAND ${pytest} ${CMAKE_CURRENT_SOURCE_DIR}/${folder} -m "not mpi")
  endforeach()
  add_test(NAME mpi COMMAND ${pytest} ${CMAKE_CURRENT_SOURCE_DIR}/cli -m mpi)
  set_tests_properties(mpi PROPERTIES DISABLED $<NOT:$<BOOL:${PARETOEIG_MPI}>>)
  set_tests_properties(cli PROPERTIES COST 100)  # the longest starts first
  set_tests_properties(cli python octave docs layers mpi PROPERTIES ENVIRONMENT
    "PARETOEIG=$<TARGET_FILE:paretoeig-cli>;PARETOEIG_MPI=$<BOOL:${PARETOEIG_MPI}>;PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endif()

option(PARETOEIG_FUZZ "Build the libFuzzer target; needs Clang and PARETOEIG_SANITIZE" OFF)
if(PARETOEIG_FUZZ)
  # Only the readers, so that it builds quickly.
  file(GLOB_RECURSE fuzzed ${PROJECT_SOURCE_DIR}/src/formats/*.cpp ${PROJECT_SOURCE_DIR}/src/io/*.cpp ${PROJECT_SOURCE_DIR}/src/text/*.cpp
    ${PROJECT_SOURCE_DIR}/src/host/*.cpp)
  foreach(name arithmetic/rational arithmetic/number arithmetic/number_text problem/data/entries problem/data/tensor
      problem/data/homogeneous_form problem/data/problem problem/data/sparse_spectrum)
    list(APPEND fuzzed ${PROJECT_SOURCE_DIR}/src/${name}.cpp)
  endforeach()
  add_executable(paretoeig-fuzz fuzz/fuzz.cpp ${fuzzed})
  set_target_properties(paretoeig-fuzz PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 16)
  target_include_directories(paretoeig-fuzz PRIVATE . ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(paretoeig-fuzz PRIVATE PARETOEIG_HDF5_NAME="${paretoeig_hdf5_name}")
  target_include_directories(paretoeig-fuzz SYSTEM PRIVATE ${PARETOEIG_HDF5_INCLUDE_DIR})
  target_compile_options(paretoeig-fuzz PRIVATE -fsanitize=fuzzer)
  target_link_options(paretoeig-fuzz PRIVATE -fsanitize=fuzzer)
  target_link_libraries(paretoeig-fuzz PRIVATE paretoeig-internals)
else()
  # Compiled all the same, so that it does not rot and is linted.
  add_library(paretoeig-fuzz OBJECT fuzz/fuzz.cpp)
  target_include_directories(paretoeig-fuzz PRIVATE .)
  target_compile_options(paretoeig-fuzz PRIVATE -O0)
  target_link_libraries(paretoeig-fuzz PRIVATE paretoeig paretoeig-internals)
endif()
