# What only the command needs.
file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
foreach(folder desktop pictures isolation pdf evidence trust lists verifying verdicts
               inquiry signing jobs viewer cli)
  add_subdirectory(${folder})
endforeach()
