belpic_layer(trust
  anchor.cpp constraints.cpp folder.cpp list_store.cpp lists.cpp own_anchors.cpp trust.cpp)
target_link_libraries(trust
  PUBLIC base crypto identity OpenSSL::Crypto
  PRIVATE nlohmann_json::nlohmann_json)
