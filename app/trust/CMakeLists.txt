belpic_layer(trust belgian_roots.cpp constraints.cpp trust.cpp)
target_link_libraries(trust PUBLIC base crypto OpenSSL::Crypto)
