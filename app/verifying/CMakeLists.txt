belpic_layer(verifying
  changes.cpp descriptions.cpp durability.cpp finding.cpp judge.cpp lineages.cpp rules.cpp
  signer_checks.cpp timing.cpp)
target_link_libraries(verifying PUBLIC base evidence trust)
