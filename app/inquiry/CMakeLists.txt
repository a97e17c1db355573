belpic_layer(inquiry inquiry.cpp revocation_cache.cpp)
target_link_libraries(inquiry PUBLIC base online verifying)
