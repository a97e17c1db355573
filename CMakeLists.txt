cmake_minimum_required(VERSION 3.25)
project(belpic VERSION 1.3.0 LANGUAGES CXX
        DESCRIPTION "PKCS#11 module, library and command for Belgian identity cards")

option(BELPIC_TESTS "Build the tests and the benchmark" OFF)
option(BELPIC_MODULE_ONLY "Build only the two PKCS#11 modules" OFF)
set(BELPIC_SANITIZE "" CACHE STRING "Value for -fsanitize=")
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)
  # p11-kit looks for modules under this prefix only.
  set(CMAKE_INSTALL_PREFIX /usr CACHE PATH "" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Embed.cmake)
include(cmake/Layer.cmake)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

find_package(Threads REQUIRED)
find_package(OpenSSL 3 REQUIRED COMPONENTS Crypto)
# The modules take only headers from these. NSS has those of Cryptoki.
find_path(pcsc_headers winscard.h PATH_SUFFIXES PCSC REQUIRED)
find_path(assuan_headers assuan.h PATH_SUFFIXES libassuan2 REQUIRED)
find_path(cryptoki_headers pkcs11n.h PATH_SUFFIXES nss nss3 REQUIRED)
find_path(nspr_headers prtypes.h PATH_SUFFIXES nspr nspr4 REQUIRED)
set(nss_INCLUDE_DIRS ${cryptoki_headers} ${nspr_headers})

foreach(folder base crypto apdu pkcs15 identity token dialog module)
  add_subdirectory(${folder})
endforeach()
if(BELPIC_MODULE_ONLY)
  add_subdirectory(packaging)
  return()
endif()

find_package(PkgConfig REQUIRED)
find_package(JPEG REQUIRED)
find_package(PNG REQUIRED)
find_package(pugixml REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(pcsc_client REQUIRED IMPORTED_TARGET libpcsclite)
# Of these two only the headers: they are opened when they are needed.
pkg_check_modules(curl REQUIRED libcurl>=7.87)
pkg_check_modules(xml REQUIRED libxml-2.0)
pkg_check_modules(zxing REQUIRED IMPORTED_TARGET zxing)
pkg_check_modules(qpdf REQUIRED IMPORTED_TARGET libqpdf)
pkg_check_modules(fonts REQUIRED IMPORTED_TARGET fontconfig freetype2)
pkg_check_modules(microhttpd REQUIRED IMPORTED_TARGET libmicrohttpd)

foreach(folder bdx118 isiplus online simulator library report c_api app packaging)
  add_subdirectory(${folder})
endforeach()

if(BELPIC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
