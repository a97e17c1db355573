# belpic_embed(TARGET NAME FILE) gives the target the header "embedded/NAME.hpp", in which
# belpic::embedded::NAME is the file's bytes. It is made when configuring, so the linters find it.
function(belpic_embed target name file)
  cmake_path(ABSOLUTE_PATH file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  file(READ "${file}" hex HEX)
  file(SIZE "${file}" size)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
  file(CONFIGURE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.hpp" @ONLY CONTENT
"#pragma once
#include <string_view>
namespace belpic::embedded {
inline constexpr std::string_view @name@{\"@escaped@\", @size@};
}
")
  target_include_directories(${target} SYSTEM PUBLIC "${CMAKE_CURRENT_BINARY_DIR}")
endfunction()
