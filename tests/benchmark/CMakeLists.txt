add_library(jobs STATIC jobs.cpp)
target_link_libraries(jobs PUBLIC support)

add_executable(own-cost own_cost.cpp)
target_link_libraries(own-cost PRIVATE support fmt::fmt)

add_executable(compare compare.cpp)
target_link_libraries(compare PRIVATE jobs fmt::fmt)

belpic_gtest(clients-traffic SOURCES budget_test.cpp LINK jobs)
add_dependencies(jobs belpic client own-cost)
