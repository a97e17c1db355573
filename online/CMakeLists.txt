belpic_layer(online address.cpp curl_library.cpp http.cpp ocsp.cpp ocsp_answer.cpp revocation.cpp)
target_link_libraries(online PUBLIC base crypto OpenSSL::Crypto PRIVATE identity)
target_include_directories(online SYSTEM PRIVATE ${curl_INCLUDE_DIRS})
