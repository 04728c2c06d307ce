foreach(number 1 2 3)
  set(example ${CMAKE_CURRENT_SOURCE_DIR}/io/examples/example${number}.json)
  file(READ ${example} EXAMPLE${number})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${example})
endforeach()
configure_file(io/examples.hpp.in ${PROJECT_BINARY_DIR}/generated/io/examples.hpp @ONLY)

add_library(paretoeig STATIC)
paretoeig_add_folders(paretoeig UNIT proofs host arithmetic algebra problem simd certify roots search)
paretoeig_add_folders(paretoeig UNIT runs stages solve admm)
paretoeig_add_folders(paretoeig UNIT dense proposals semidefinite bounds certify/bounds copositive certify/claims certify/copositivity)
paretoeig_add_folders(paretoeig UNIT files text formats io report inspect generate batch validate)
paretoeig_add_folders(paretoeig UNIT certificates exact_values certificate)
# Eigen's products and factorisations are slow to compile, so all their users share one unit.
set_source_files_properties(certify/existence/krawczyk_mixed.cpp certify/existence/krawczyk_large.cpp roots/pencil.cpp
  roots/eigenbasis.cpp roots/polyhedral.cpp problem/rows/scaling.cpp problem/layouts/jacobian.cpp stages/approximate.cpp validate/examiner.cpp
  validate/refine.cpp PROPERTIES UNITY_GROUP dense)
# These units have no hot arithmetic, and compile a third faster at -O1.
set_source_files_properties(admm/admm.cpp copositive/copositive.cpp PROPERTIES UNITY_GROUP files)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/paretoeig.dir/Unity/unity_files_cxx.cxx
  ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/paretoeig.dir/Unity/unity_certificates_cxx.cxx
  PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
target_compile_definitions(paretoeig PRIVATE PARETOEIG_HDF5_NAME="${paretoeig_hdf5_name}")
target_include_directories(paretoeig SYSTEM PRIVATE ${PARETOEIG_HDF5_INCLUDE_DIR})
# Highway includes a kernel's source again for each instruction set. Unoptimised, kernels are very slow, and they
# crash GCC 12.
set_source_files_properties(roots/tracker.cpp roots/eigensystems.cpp certify/existence/krawczyk_doubles.cpp certify/counting/gershgorin.cpp
  certify/exclusion/farkas.cpp search/search.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS "-ffp-contract=fast;$<$<CONFIG:Debug>:-O1>")
add_library(paretoeig::paretoeig ALIAS paretoeig)
set_target_properties(paretoeig PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(paretoeig PUBLIC cxx_std_20)
target_compile_options(paretoeig PRIVATE -fno-semantic-interposition)
target_include_directories(paretoeig PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(paretoeig PUBLIC Eigen3::Eigen PRIVATE $<BUILD_INTERFACE:paretoeig-internals>
  OpenMP::OpenMP_CXX fmt::fmt ${paretoeig_plain_libraries})
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  set_target_properties(paretoeig PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)  # symbols are renamed in machine code
  target_compile_options(paretoeig PRIVATE -fno-lto)
  add_custom_command(TARGET paretoeig POST_BUILD VERBATIM COMMAND ${CMAKE_COMMAND} -DLIBRARY=$<TARGET_FILE:paretoeig>
    -DNM=${CMAKE_NM} -DOBJCOPY=${CMAKE_OBJCOPY} -P ${CMAKE_CURRENT_SOURCE_DIR}/cmake/private_symbols.cmake)
endif()

if(PARETOEIG_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
  add_library(paretoeig-ranks OBJECT mpi/distributed.cpp)
  target_link_libraries(paretoeig-ranks PRIVATE MPI::MPI_CXX)
else()
  add_library(paretoeig-ranks OBJECT mpi/single.cpp)
endif()

# These two take only the library's headers, so that they need not wait for it.
add_library(paretoeig-commands OBJECT)
paretoeig_add_folders(paretoeig-commands cli)
target_compile_options(paretoeig-commands PRIVATE $<$<CONFIG:Release>:-O1>)  # nothing here is hot
target_compile_definitions(paretoeig-commands PRIVATE PARETOEIG_VERSION="${PROJECT_VERSION}")
target_link_libraries(paretoeig-commands PRIVATE paretoeig-internals CLI11::CLI11)
target_link_libraries(paretoeig-ranks PRIVATE paretoeig-internals)

add_executable(paretoeig-cli)
set_target_properties(paretoeig-cli PROPERTIES OUTPUT_NAME paretoeig RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  INSTALL_RPATH_USE_LINK_PATH ON)  # libraries from a prefix of the user's are still found once it is installed
target_link_libraries(paretoeig-cli PRIVATE paretoeig-commands paretoeig-ranks paretoeig)
configure_file(checker/check_certificate.py ${PROJECT_BINARY_DIR}/paretoeig-check COPYONLY)
