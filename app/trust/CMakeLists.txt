belpic_layer(trust
  anchor.cpp claims.cpp constraints.cpp folder.cpp list_store.cpp lists.cpp own_anchors.cpp
  qualification.cpp trust.cpp)
target_link_libraries(trust
  PUBLIC base crypto identity OpenSSL::Crypto
  PRIVATE nlohmann_json::nlohmann_json)
