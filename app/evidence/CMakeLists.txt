belpic_layer(evidence
  ber.cpp comparer.cpp hashing.cpp layout.cpp pairing.cpp references.cpp revocation_list.cpp
  signature_value.cpp signed_data.cpp signers.cpp validation_data.cpp)
target_link_libraries(evidence PUBLIC base crypto pdf OpenSSL::Crypto PRIVATE online)
