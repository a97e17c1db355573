belpic_layer(pictures conversion.cpp handwriting.cpp orientation.cpp)
target_link_libraries(pictures PUBLIC base PRIVATE isiplus isolation PNG::PNG)
