belpic_layer(jobs
  asking.cpp batch.cpp checking.cpp diagnosis.cpp matching.cpp pen.cpp pin_tasks.cpp registration.cpp
  signed_files.cpp trusting.cpp)
target_link_libraries(jobs
  PUBLIC base library signing desktop isolation lists verifying
  PRIVATE token dialog inquiry online report verdicts)
