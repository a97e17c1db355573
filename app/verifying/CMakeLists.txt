belpic_layer(verifying
  changes.cpp comparer.cpp judge.cpp pdf_signatures.cpp revocation.cpp
  revisions.cpp signed_data.cpp trust.cpp verifying.cpp)
target_link_libraries(verifying PUBLIC base crypto pdf trust PRIVATE online)
