belpic_layer(trust constraints.cpp trust.cpp)
target_link_libraries(trust
  PUBLIC base crypto identity OpenSSL::Crypto
  PRIVATE nlohmann_json::nlohmann_json)
