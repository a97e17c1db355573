belpic_layer(c_api boundary.cpp cards.cpp loans.cpp other_readers.cpp)
target_link_libraries(c_api PUBLIC base report PRIVATE nlohmann_json::nlohmann_json)

# The shared library has both interfaces.
add_library(libbelpic SHARED $<TARGET_OBJECTS:c_api> $<TARGET_OBJECTS:library>
            $<TARGET_OBJECTS:identity> $<TARGET_OBJECTS:bdx118> $<TARGET_OBJECTS:isiplus>)
set_target_properties(libbelpic PROPERTIES
  OUTPUT_NAME belpic EXPORT_NAME belpic
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(libbelpic PUBLIC
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_compile_features(libbelpic PUBLIC cxx_std_20)
target_link_libraries(libbelpic PRIVATE report token online bdx118 isiplus pcsc-linked PkgConfig::pcsc_client)
belpic_exports(libbelpic exports.map)
target_link_options(libbelpic PRIVATE LINKER:-z,nodelete)
