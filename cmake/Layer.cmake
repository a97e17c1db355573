# belpic_layer(NAME source...) makes a static library of the current folder.
#
# A layer's include path holds a link to its own folder and nothing else, so
# #include "apdu/command.hpp" compiles only in a target that links apdu.
function(belpic_layer name)
  set(view "${PROJECT_BINARY_DIR}/layers/${name}")
  file(MAKE_DIRECTORY "${view}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${view}/${name}" SYMBOLIC)
  add_library(${name} STATIC ${ARGN})
  target_include_directories(${name} PUBLIC "${view}")
endfunction()

# belpic_exports(TARGET FILE) limits a shared object's symbols to a version script.
function(belpic_exports target script)
  set(path "${CMAKE_CURRENT_SOURCE_DIR}/${script}")
  target_link_options(${target} PRIVATE "LINKER:--version-script=${path}")
  set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS "${path}")
endfunction()
