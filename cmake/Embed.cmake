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

# The same for each file of a folder. embedded::NAME is an array of "/FILE" with its contents.
function(belpic_embed_folder target name folder)
  file(GLOB files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/${folder}" "${folder}/*.*")
  foreach(file IN LISTS files)
    string(MAKE_C_IDENTIFIER "${name}_${file}" one)
    belpic_embed(${target} ${one} "${folder}/${file}")
    string(APPEND includes "#include \"embedded/${one}.hpp\"\n")
    string(APPEND entries "std::pair(std::string_view(\"/${file}\"), ${one}),\n")
  endforeach()
  file(CONFIGURE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.hpp" @ONLY CONTENT
"#pragma once
#include <array>
#include <utility>
@includes@
namespace belpic::embedded {
inline constexpr std::array @name@{@entries@};
}
")
endfunction()
