belpic_layer(evidence
  aftermaths.cpp appearance.cpp ber.cpp cms_file.cpp comparer.cpp differences.cpp field_facts.cpp
  form_differences.cpp hashing.cpp layout.cpp looking.cpp page_differences.cpp pairing.cpp
  pdf_file.cpp pdf_signatures.cpp picture_differences.cpp reading.cpp references.cpp
  revocation_list.cpp signature_value.cpp signed_data.cpp signers.cpp stored_data.cpp
  stray_objects.cpp structure.cpp validation_data.cpp)
target_link_libraries(evidence PUBLIC base crypto pdf OpenSSL::Crypto PRIVATE online)
