belpic_layer(jobs asking.cpp batch.cpp pen.cpp)
target_link_libraries(jobs PUBLIC base signing PRIVATE token dialog report)
