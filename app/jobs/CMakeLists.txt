belpic_layer(jobs asking.cpp batch.cpp diagnosis.cpp pen.cpp registration.cpp)
target_link_libraries(jobs PUBLIC base library signing desktop PRIVATE token dialog online report)
