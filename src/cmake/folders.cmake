# Adds the sources of some folders, and of those within them, to a target. With PARETOEIG_UNITY they are compiled in few
# units, since most of the time goes to the templates that they share. UNIT names one for all; otherwise each has its own.
function(paretoeig_add_folders target)
  cmake_parse_arguments(PARSE_ARGV 1 own "" UNIT "")
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PARETOEIG_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(folder ${own_UNPARSED_ARGUMENTS})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    set(unit ${own_UNIT} ${folder})
    list(GET unit 0 unit)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${unit})
    target_sources(${target} PRIVATE ${sources})
  endforeach()
endfunction()
