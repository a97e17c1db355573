add_library(benchmark-jobs STATIC jobs.cpp)
target_link_libraries(benchmark-jobs PUBLIC support)

add_executable(own-cost own_cost.cpp)
target_link_libraries(own-cost PRIVATE support fmt::fmt-header-only)
# Many hosts are C programs, so loading the C++ library counts as our cost.
target_link_options(own-cost PRIVATE -static-libstdc++ -static-libgcc)

add_executable(compare compare.cpp)
target_link_libraries(compare PRIVATE benchmark-jobs fmt::fmt)

belpic_gtest(clients-traffic SOURCES budget_test.cpp LINK benchmark-jobs)
add_dependencies(benchmark-jobs belpic client own-cost)
