belpic_layer(trust anchor.cpp constraints.cpp folder.cpp own_anchors.cpp trust.cpp)
target_link_libraries(trust
  PUBLIC base crypto identity OpenSSL::Crypto
  PRIVATE nlohmann_json::nlohmann_json)
