belpic_layer(token
  algorithms.cpp anonymous_der.cpp cache_folder.cpp card_cache.cpp directory.cpp file_reading.cpp
  files.cpp finder.cpp holder_files.cpp link.cpp login.cpp pin_gate.cpp readers.cpp
  rejections.cpp signer.cpp survey.cpp token.cpp watcher.cpp)
target_link_libraries(token PUBLIC base crypto pkcs15 identity PRIVATE apdu)
