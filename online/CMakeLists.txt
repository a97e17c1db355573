belpic_layer(online http.cpp ocsp.cpp revocation.cpp)
target_link_libraries(online PUBLIC base crypto OpenSSL::Crypto PRIVATE identity)
