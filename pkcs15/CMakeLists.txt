belpic_layer(pkcs15 application.cpp objects.cpp path.cpp)
target_link_libraries(pkcs15 PUBLIC base PRIVATE crypto)
