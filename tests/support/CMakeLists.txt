belpic_layer(support cards.cpp client.cpp process.cpp)
target_include_directories(support SYSTEM PUBLIC ${nss_INCLUDE_DIRS})
target_link_libraries(support PUBLIC simulator ${CMAKE_DL_LIBS})
target_compile_definitions(support PUBLIC
  BELPIC_SOURCE_DIR="${PROJECT_SOURCE_DIR}" BELPIC_BUILD_DIR="${PROJECT_BINARY_DIR}"
  BELPIC_SANITIZE="${BELPIC_SANITIZE}")

# Stands in for libpcsclite at link time, so that the module needs no hook for it.
add_library(in-process-pcsc OBJECT in_process_pcsc.cpp)
target_include_directories(in-process-pcsc SYSTEM PRIVATE ${pcsc_headers})
target_link_libraries(in-process-pcsc PRIVATE support)

add_library(standard-policy OBJECT "${PROJECT_SOURCE_DIR}/module/policy_standard.cpp")
target_link_libraries(standard-policy PRIVATE module)
