# Run on the static library once it is made: cmake -DLIBRARY=... -DNM=... -DOBJCOPY=... -P private_symbols.cmake
#
# A linker keeps one copy of each inline function, which may be the caller's: compiled with other flags, or from another
# version of Eigen, whose allocator depends on both. So all of ours get a suffix, and so do the
# variables of Eigen and Boost.
execute_process(COMMAND ${NM} --portability ${LIBRARY} OUTPUT_VARIABLE table ERROR_QUIET COMMAND_ERROR_IS_FATAL ANY)
# W is an inline function, n names a group of constructors or destructors, and V and u are inline variables.
string(REGEX MATCHALL "\n[^ \n]+ [Wn] |\n[^ \n]*5Eigen[^ \n]* [Vu] |\n_Z[GNZ][^ \n]*5boost[^ \n]* [Vu] " symbols "${table}")
list(TRANSFORM symbols REPLACE "\n([^ ]+) . " "\\1 \\1.paretoeig\n")
list(REMOVE_DUPLICATES symbols)
file(WRITE ${LIBRARY}.symbols ${symbols})
execute_process(COMMAND ${OBJCOPY} --redefine-syms=${LIBRARY}.symbols ${LIBRARY} COMMAND_ERROR_IS_FATAL ANY)
