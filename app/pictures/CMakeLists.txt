belpic_layer(pictures conversion.cpp)
target_link_libraries(pictures PUBLIC base)
