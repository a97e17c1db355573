belpic_layer(jobs
  asking.cpp batch.cpp checking.cpp comparison.cpp diagnosis.cpp matching.cpp office.cpp
  pin_tasks.cpp preserving.cpp registration.cpp signed_files.cpp signing_key.cpp trusting.cpp web_login.cpp)
target_link_libraries(jobs
  PUBLIC base library signing desktop isolation lists verifying
  PRIVATE token dialog inquiry online report verdicts nlohmann_json::nlohmann_json)
