find_package(Eigen3 NO_MODULE QUIET)  # asked for 3.4, Eigen 5 would decline
find_path(PARETOEIG_FLINT_INCLUDE_DIR flint/flint.h)
if(NOT Eigen3_FOUND OR Eigen3_VERSION VERSION_LESS 3.4 OR NOT PARETOEIG_FLINT_INCLUDE_DIR)
  message(FATAL_ERROR "Eigen (3.4 or later) or FLINT is missing. On Debian and Ubuntu, `./run install` in the source folder "
    "installs all that is needed; docs/installing.md lists the packages.")
endif()
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)
find_package(EXPAT REQUIRED)

# These install no usable CMake package everywhere. Arb is a library of its own only before FLINT 3.
find_path(PARETOEIG_FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)
find_path(PARETOEIG_HWY_INCLUDE_DIR hwy/highway.h REQUIRED)
find_path(PARETOEIG_UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(PARETOEIG_UTF8PROC_LIBRARY utf8proc REQUIRED)
find_library(PARETOEIG_HWY_LIBRARY hwy REQUIRED)
find_library(PARETOEIG_FLINT_LIBRARY flint REQUIRED)
find_library(PARETOEIG_MPFR_LIBRARY mpfr REQUIRED)
find_library(PARETOEIG_GMP_LIBRARY gmp REQUIRED)
find_library(PARETOEIG_MINIZIP_LIBRARY minizip REQUIRED)
set(paretoeig_plain_libraries ${PARETOEIG_HWY_LIBRARY} ${PARETOEIG_FLINT_LIBRARY} ${PARETOEIG_MPFR_LIBRARY}
  ${PARETOEIG_GMP_LIBRARY} ${PARETOEIG_MINIZIP_LIBRARY} ${ZLIB_LIBRARIES} ${EXPAT_LIBRARIES}
  ${PARETOEIG_UTF8PROC_LIBRARY} ${CMAKE_DL_LIBS})
if(NOT Iconv_IS_BUILT_IN)
  list(APPEND paretoeig_plain_libraries ${Iconv_LIBRARIES})
endif()
if(NOT EXISTS ${PARETOEIG_FLINT_INCLUDE_DIR}/flint/arb.h)
  find_library(PARETOEIG_ARB_LIBRARY NAMES flint-arb arb REQUIRED)
  list(PREPEND paretoeig_plain_libraries ${PARETOEIG_ARB_LIBRARY})
endif()

# HDF5 is not linked but loaded on demand, by the name that carries its binary version.
find_path(PARETOEIG_HDF5_INCLUDE_DIR hdf5.h PATH_SUFFIXES hdf5/serial REQUIRED)
find_library(PARETOEIG_HDF5_LIBRARY NAMES hdf5_serial hdf5 REQUIRED)
file(REAL_PATH ${PARETOEIG_HDF5_LIBRARY} paretoeig_hdf5_file)
string(REGEX REPLACE "^.*/(libhdf5[a-z_]*\\.so\\.[0-9]+).*$" "\\1" paretoeig_hdf5_name ${paretoeig_hdf5_file})
if(PARETOEIG_BUNDLE)
  set(paretoeig_hdf5_name libparetoeig-hdf5.so)  # see src/python/CMakeLists.txt
endif()

# What the library's own sources, and the tests of its insides, compile against.
add_library(paretoeig-internals INTERFACE)
target_include_directories(paretoeig-internals INTERFACE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/include
  ${PROJECT_BINARY_DIR}/generated)
target_include_directories(paretoeig-internals SYSTEM INTERFACE ${PARETOEIG_HWY_INCLUDE_DIR} ${PARETOEIG_FLINT_INCLUDE_DIR}
  ${PARETOEIG_FAST_FLOAT_INCLUDE_DIR} ${Iconv_INCLUDE_DIRS} ${EXPAT_INCLUDE_DIRS} ${PARETOEIG_UTF8PROC_INCLUDE_DIR})
target_compile_definitions(paretoeig-internals INTERFACE EIGEN_DONT_PARALLELIZE)
target_link_libraries(paretoeig-internals INTERFACE
  Eigen3::Eigen Boost::headers OpenMP::OpenMP_CXX fmt::fmt nlohmann_json::nlohmann_json ${paretoeig_plain_libraries})
