include(CMakePackageConfigHelpers)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME main)

install(TARGETS belpic-pkcs11 DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkcs11)

# p11-kit needs the module's full path, and the prefix is final only when installing.
install(CODE "
  cmake_path(ABSOLUTE_PATH CMAKE_INSTALL_PREFIX OUTPUT_VARIABLE module_path)
  cmake_path(APPEND module_path \"${CMAKE_INSTALL_LIBDIR}\" pkcs11 belpic-pkcs11.so)
  configure_file(\"${CMAKE_CURRENT_SOURCE_DIR}/belpic.module.in\"
                 \"${CMAKE_CURRENT_BINARY_DIR}/belpic.module\" @ONLY)")
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/belpic.module"
        DESTINATION ${CMAKE_INSTALL_DATADIR}/p11-kit/modules)

# These take the place of eid-mw's files, so a plain `cmake --install` leaves them out.
set(only_if_asked COMPONENT beid EXCLUDE_FROM_ALL)
install(TARGETS beidpkcs11 LIBRARY ${only_if_asked})
file(CREATE_LINK ../libbeidpkcs11.so.0 "${CMAKE_CURRENT_BINARY_DIR}/beidpkcs11.so" SYMBOLIC)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/beidpkcs11.so"
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkcs11 ${only_if_asked})
install(CODE "
  cmake_path(ABSOLUTE_PATH CMAKE_INSTALL_PREFIX OUTPUT_VARIABLE beid_path)
  cmake_path(APPEND beid_path \"${CMAKE_INSTALL_LIBDIR}\" libbeidpkcs11.so.0)
  configure_file(\"${CMAKE_CURRENT_SOURCE_DIR}/beidpkcs11.json.in\"
                 \"${CMAKE_CURRENT_BINARY_DIR}/beidpkcs11.json\" @ONLY)" ${only_if_asked})
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/beidpkcs11.json"
        DESTINATION lib/mozilla/pkcs11-modules ${only_if_asked})
install(FILES belgiumeid@eid.belgium.be.json DESTINATION lib/mozilla/managed-storage ${only_if_asked})

if(BELPIC_MODULE_ONLY)
  return()
endif()

install(TARGETS belpic)
install(TARGETS belpic-simulator-driver DESTINATION ${CMAKE_INSTALL_LIBDIR}/belpic)
set(CPACK_PACKAGE_CONTACT "The belpic maintainers <maintainers@belpic.invalid>" CACHE STRING
    "Who answers for the package")

# install_compressed(FILE ARGUMENT...), as Debian wants manual pages and changelogs.
function(install_compressed file)
  set(compressed "${CMAKE_CURRENT_BINARY_DIR}/${file}.gz")
  execute_process(COMMAND gzip -9n INPUT_FILE "${CMAKE_CURRENT_BINARY_DIR}/${file}"
                  OUTPUT_FILE "${compressed}" COMMAND_ERROR_IS_FATAL ANY)
  install(FILES "${compressed}" ${ARGN})
endfunction()

configure_file(belpic.1 belpic.1 COPYONLY)
install_compressed(belpic.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
foreach(package belpic belpic-beid)
  configure_file(changelog.in ${package}/changelog @ONLY)
endforeach()
install_compressed(belpic/changelog DESTINATION ${CMAKE_INSTALL_DOCDIR})
install_compressed(belpic-beid/changelog DESTINATION ${CMAKE_INSTALL_DOCDIR}-beid ${only_if_asked})

install(FILES belpic.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME belpic)
install(FILES belpic.zsh DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions RENAME _belpic)
install(FILES belpic.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
install(FILES be.belpic.Belpic.metainfo.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo)
install(FILES belpic.desktop zz-belpic-check.desktop zz-belpic-sign.desktop
        DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES belpic.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES ../app/viewer/page/belpic.svg
        DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
# No script of the package enables these.
install(FILES belpic-viewer.service DESTINATION lib/systemd/user)
install(FILES belpic-trust-update.service belpic-trust-update.timer DESTINATION lib/systemd/system)
install(FILES ../README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY ../docs ../examples DESTINATION ${CMAKE_INSTALL_DOCDIR}
        PATTERN node_modules EXCLUDE PATTERN __pycache__ EXCLUDE)

install(TARGETS libbelpic EXPORT belpic)
install(DIRECTORY ../include/belpic TYPE INCLUDE)
install(EXPORT belpic NAMESPACE belpic:: FILE belpic-config.cmake
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/belpic)
write_basic_package_version_file(belpic-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/belpic-config-version.cmake"
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/belpic)
file(RELATIVE_PATH lib_to_include "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(belpic.pc.in belpic.pc @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/belpic.pc" DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON) # Whatever umask the checkout was made with.
set(CPACK_COMPONENTS_ALL main beid)
set(CPACK_DEBIAN_MAIN_PACKAGE_NAME belpic)
set(CPACK_DEBIAN_BEID_PACKAGE_NAME belpic-beid)
set(CPACK_DEBIAN_BEID_DESCRIPTION
    "Stands in for libbeidpkcs11.so.0 of the official middleware, for the programs
that were written for it.")
# The vendor's -bin package has the manifest, and registers the module with p11-kit and NSS. Its -dev
# package has the unversioned link, and may stay. Its viewer asks for its own version or later.
set(CPACK_DEBIAN_BEID_PACKAGE_CONFLICTS "libbeidpkcs11-0, libbeidpkcs11-bin")
set(CPACK_DEBIAN_BEID_PACKAGE_REPLACES
    "libbeidpkcs11-0, libbeidpkcs11-bin, libbeidpkcs11-dev, beid-mozilla-webext")
set(CPACK_DEBIAN_BEID_PACKAGE_PROVIDES "libbeidpkcs11-0 (= 5.99)")
set(CPACK_DEBIAN_BEID_PACKAGE_CONTROL_EXTRA
    "${CMAKE_CURRENT_SOURCE_DIR}/beid/shlibs;${CMAKE_CURRENT_SOURCE_DIR}/triggers")
set(CPACK_DEBIAN_BEID_PACKAGE_RECOMMENDS "pinentry-gnome3 | pinentry, belpic")
set(CPACK_DEBIAN_MAIN_DESCRIPTION
    "Logs in and signs with a Belgian identity card from Firefox, Thunderbird, SSH
and other PKCS#11 clients, and reads and verifies who the card belongs to.")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_MAIN_PACKAGE_CONTROL_EXTRA
    "${CMAKE_CURRENT_SOURCE_DIR}/shlibs;${CMAKE_CURRENT_SOURCE_DIR}/triggers")
# dpkg cannot see what the modules open.
file(STRINGS "${assuan_headers}/assuan.h" is_assuan_2 REGEX "define ASSUAN_VERSION \"2")
set(opened "pcscd, libpcsclite1, libassuan9")
if(is_assuan_2)
  set(opened "pcscd, libpcsclite1, libassuan0")
endif()
set(CPACK_DEBIAN_BEID_PACKAGE_DEPENDS "${opened}")
set(CPACK_DEBIAN_MAIN_PACKAGE_DEPENDS
    "${opened}, libcurl4 | libcurl4t64, ca-certificates, libxml2 | libxml2-16, poppler-utils, pinentry-gnome3 | pinentry")
set(CPACK_DEBIAN_MAIN_PACKAGE_RECOMMENDS
    "p11-kit, xdg-utils, fonts-dejavu-core")
set(CPACK_DEBIAN_MAIN_PACKAGE_SUGGESTS "belpic-beid, imagemagick")
include(CPack)
