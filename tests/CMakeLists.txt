find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

# Tests are long to compile and short to run.
add_compile_options(-O0 -U_FORTIFY_SOURCE)

add_subdirectory(support)
add_subdirectory(paperwork)

function(belpic_gtest name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "FILTER" "SOURCES;LINK")
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ${arg_LINK} support GTest::gmock_main)
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES TEST_FILTER "*${arg_FILTER}"
                       PROPERTIES TIMEOUT 400 LABELS ${name})
endfunction()

function(belpic_gtest_folder folder)
  file(GLOB sources CONFIGURE_DEPENDS "${folder}/*_test.cpp")
  belpic_gtest(${folder}-tests SOURCES ${sources} LINK ${ARGN})
endfunction()

belpic_gtest_folder(unit pkcs15 identity bdx118 isiplus rapidcheck)
belpic_gtest_folder(module PkgConfig::pcsc_client rapidcheck FILTER "-*BeidOnly*")
belpic_gtest_folder(clients)
belpic_gtest_folder(library c_api report online pcsc-linked PkgConfig::pcsc_client rapidcheck
                    nlohmann_json::nlohmann_json FILTER "-Revocation.*") # shell/ runs those.
belpic_gtest_folder(documents paperwork jobs report verdicts pcsc-linked PkgConfig::pcsc_client rapidcheck)
belpic_gtest_folder(in_process module standard-policy pcsc-linked in-process-pcsc)

# The module's tests again, on libbeidpkcs11.so.0, but for those of what its policy changes.
file(STRINGS module/standard_only.txt standard_only REGEX "^[^#]")
list(JOIN standard_only ":*" standard_only)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS module/standard_only.txt)
gtest_discover_tests(module-tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES TEST_PREFIX beid.
                     TEST_FILTER "*-*${standard_only}"
                     PROPERTIES TIMEOUT 180 LABELS beid ENVIRONMENT BELPIC_TEST_BEID=1)

foreach(kind refusing other)
  belpic_pcscd_plugin(${kind}-pcsc helpers/${kind}_pcsc.cpp)
  set_target_properties(${kind}-pcsc PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
endforeach()

add_library(failing-allocation MODULE helpers/failing_allocation.cpp)
set_target_properties(failing-allocation PROPERTIES
  PREFIX "" LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

add_executable(client helpers/client.cpp)
target_link_libraries(client PRIVATE support)
add_dependencies(module-tests client belpic-pkcs11 beidpkcs11 belpic-simulator-driver belpic-simulator-usb)
add_dependencies(library-tests belpic)

foreach(folder shell clients desktop install)
  file(GLOB scripts CONFIGURE_DEPENDS "${folder}/*_test.sh")
  foreach(script IN LISTS scripts)
    cmake_path(GET script STEM name)
    add_test(NAME ${folder}.${name} COMMAND "${script}")
    set_tests_properties(${folder}.${name} PROPERTIES
      LABELS ${folder} TIMEOUT 600 SKIP_RETURN_CODE 77 ENVIRONMENT "BUILD=${PROJECT_BINARY_DIR}")
  endforeach()
endforeach()

add_subdirectory(benchmark)
add_subdirectory(pictures)
if(NOT BELPIC_SANITIZE OR BELPIC_SANITIZE MATCHES fuzzer) # That build is the linter's too.
  add_subdirectory(viewer)
endif()
if(BELPIC_SANITIZE MATCHES fuzzer)
  add_subdirectory(fuzz)
endif()
