belpic_layer(evidence
  ber.cpp revocation_list.cpp signed_data.cpp validation_data.cpp)
target_link_libraries(evidence PUBLIC base crypto pdf OpenSSL::Crypto PRIVATE online)
