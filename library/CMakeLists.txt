add_library(library SHARED card.cpp certificate.cpp dump.cpp readers.cpp
            $<TARGET_OBJECTS:identity> $<TARGET_OBJECTS:bdx118> $<TARGET_OBJECTS:isiplus>)
set_target_properties(library PROPERTIES
  OUTPUT_NAME belpic EXPORT_NAME belpic
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(library PUBLIC
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_compile_features(library PUBLIC cxx_std_20)
target_link_libraries(library PRIVATE token online bdx118 isiplus pcsc-linked PkgConfig::pcsc_client)
belpic_exports(library exports.map)
target_link_options(library PRIVATE LINKER:-z,nodelete)
