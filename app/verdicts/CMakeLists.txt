belpic_layer(verdicts
  qualification_words.cpp verdict_advice.cpp verdict_html.cpp verdict_json.cpp verdict_report.cpp)
target_link_libraries(verdicts PUBLIC base verifying PRIVATE report fmt::fmt nlohmann_json::nlohmann_json)
