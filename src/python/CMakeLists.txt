find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

# build/python is a folder from which `import paretoeig` works.
set(package ${PROJECT_BINARY_DIR}/python/paretoeig)
pybind11_add_module(_core MODULE NO_EXTRAS core.cpp)
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
target_compile_definitions(_core PRIVATE PARETOEIG_VERSION="${PROJECT_VERSION}")
target_compile_options(_core PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(_core PRIVATE paretoeig paretoeig-internals)
file(MAKE_DIRECTORY ${package})
file(GLOB python_sources CONFIGURE_DEPENDS paretoeig/*.py)
foreach(source ${python_sources})
  configure_file(${source} ${package}/ COPYONLY)
endforeach()

if(SKBUILD)
  install(TARGETS _core DESTINATION paretoeig)
  install(TARGETS paretoeig-cli DESTINATION ${SKBUILD_SCRIPTS_DIR})
  install(PROGRAMS ../checker/check_certificate.py DESTINATION ${SKBUILD_SCRIPTS_DIR} RENAME paretoeig-check)
endif()

# auditwheel bundles only what is linked, and renames it. So an empty library with a fixed name links HDF5, and is
# loaded in its place. It lies where auditwheel makes the module and the program look.
if(PARETOEIG_BUNDLE)
  file(CONFIGURE OUTPUT empty.cpp CONTENT "")
  add_library(paretoeig-hdf5 MODULE ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
  target_link_libraries(paretoeig-hdf5 PRIVATE -Wl,--no-as-needed ${PARETOEIG_HDF5_LIBRARY})
  install(TARGETS paretoeig-hdf5 DESTINATION paretoeig.libs)
endif()
