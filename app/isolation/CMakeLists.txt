belpic_layer(isolation child.cpp confinement.cpp nursery.cpp wire.cpp)
target_link_libraries(isolation PUBLIC base PRIVATE OpenSSL::Crypto)
