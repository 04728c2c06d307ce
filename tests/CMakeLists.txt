find_package(doctest REQUIRED)

add_executable(paretoeig-tests)
paretoeig_add_folders(paretoeig-tests main algebra problem certify enumerate io)
target_include_directories(paretoeig-tests PRIVATE .)
target_compile_definitions(paretoeig-tests PRIVATE
  PARETOEIG_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases" DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_compile_options(paretoeig-tests PRIVATE -O0)  # the library under test keeps its optimisation
target_link_libraries(paretoeig-tests PRIVATE paretoeig paretoeig-internals doctest::doctest)

add_test(NAME quick COMMAND paretoeig-tests --test-suite-exclude=slow)
add_test(NAME slow COMMAND paretoeig-tests --test-suite=slow)

find_program(PARETOEIG_PYTEST NAMES pytest-3 pytest)
if(PARETOEIG_PYTEST)
  add_test(NAME program COMMAND ${PARETOEIG_PYTEST} -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(program PROPERTIES ENVIRONMENT "PARETOEIG=$<TARGET_FILE:paretoeig-cli>;PYTHONDONTWRITEBYTECODE=1")
else()
  message(STATUS "pytest was not found, so the tests of the program are left out")
endif()
