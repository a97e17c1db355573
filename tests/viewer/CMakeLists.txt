# tests/desktop/viewer_test.sh runs these, with loopback as their only network.
add_executable(viewer-tests browser.cpp page_test.cpp signing_test.cpp tour_test.cpp)
target_link_libraries(viewer-tests PRIVATE support nlohmann_json::nlohmann_json GTest::gmock_main)
add_dependencies(viewer-tests belpic)
