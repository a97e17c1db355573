belpic_layer(crypto certificate.cpp der.cpp digest.cpp encoding.cpp openssl.cpp pool.cpp
             sealing.cpp signature.cpp)
target_link_libraries(crypto PUBLIC base PRIVATE OpenSSL::Crypto)
