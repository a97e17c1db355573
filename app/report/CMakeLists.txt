belpic_layer(report advice.cpp csv.cpp holder_report.cpp html.cpp isiplus_report.cpp json.cpp reading.cpp
             report.cpp ssh_key.cpp)
target_link_libraries(report
  PUBLIC base library
  PRIVATE crypto fmt::fmt nlohmann_json::nlohmann_json)
