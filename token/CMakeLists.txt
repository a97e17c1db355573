belpic_layer(token algorithms.cpp directory.cpp files.cpp holder_files.cpp link.cpp login.cpp pin_gate.cpp
             readers.cpp signer.cpp token.cpp watcher.cpp)
target_link_libraries(token PUBLIC base crypto pkcs15 identity PRIVATE apdu)
