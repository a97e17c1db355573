belpic_layer(online address.cpp http.cpp ocsp.cpp ocsp_answer.cpp revocation.cpp)
target_link_libraries(online PUBLIC base crypto OpenSSL::Crypto PRIVATE identity)
