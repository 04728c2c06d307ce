cmake_minimum_required(VERSION 3.22)
project(paretoeig VERSION 0.1.0 DESCRIPTION "Every Pareto eigenvalue of a tensor polynomial, with proof" LANGUAGES CXX)

option(PARETOEIG_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(PARETOEIG_MPI "Let the program spread solve over the ranks of mpirun" OFF)
option(PARETOEIG_PYTHON "Build the Python module" OFF)
option(PARETOEIG_BUNDLE "Prepare a wheel for auditwheel, as ./run wheel does" OFF)
option(PARETOEIG_WERROR "Treat warnings as errors" OFF)
option(PARETOEIG_UNITY "Compile each folder as one unit: a clean build is quicker, a rebuild slower" ON)
option(PARETOEIG_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  add_compile_options(-O2 -DNDEBUG)  # unoptimised, the kernels are a hundred times slower
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")  # as fast, and far quicker to build

# The bounds on rounding errors assume IEEE arithmetic, whatever flags an enclosing project sets. Double-double
# arithmetic also needs each operation rounded by itself.
add_compile_options(-Wall -Wextra -fno-fast-math -ffp-contract=off -fno-math-errno $<$<BOOL:${PARETOEIG_WERROR}>:-Werror>)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_link_options(LINKER:--as-needed)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-Wno-restrict)  # GCC 12 warns falsely inside std::string (its bug 105329)
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL "aarch64")
    add_compile_options(-Wno-psabi)  # notes on how GCC 9 passed pairs
  endif()
endif()
if(PARETOEIG_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

include(src/cmake/dependencies.cmake)
include(src/cmake/folders.cmake)
add_subdirectory(src)
if(PARETOEIG_PYTHON)
  add_subdirectory(src/python)
endif()
if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  include(src/cmake/install.cmake)
endif()

if(PARETOEIG_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
