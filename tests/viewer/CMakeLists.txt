# tests/desktop/viewer_test.sh runs these, with loopback as their only network.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(viewer-tests ${sources})
target_link_libraries(viewer-tests
  PRIVATE paperwork support nlohmann_json::nlohmann_json GTest::gmock_main)
set_target_properties(viewer-tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
add_dependencies(viewer-tests belpic)
