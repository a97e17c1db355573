# It links base only, so that it shares no parser or encoder with the layers that it tests.
belpic_layer(simulator
  cable.cpp card.cpp card_files.cpp card_keys.cpp certificates.cpp daemon.cpp desk.cpp
  directory_files.cpp holder.cpp issuer.cpp key.cpp keypad.cpp portrait.cpp reader.cpp
  temporary_folder.cpp)
target_link_libraries(simulator PUBLIC base OpenSSL::Crypto PRIVATE JPEG::JPEG)

# pcscd loads the driver, and pcscd is never built with a sanitizer.
add_library(belpic-simulator-driver MODULE driver.cpp)
set_target_properties(belpic-simulator-driver PROPERTIES PREFIX "")
target_include_directories(belpic-simulator-driver SYSTEM PRIVATE ${pcsclite_INCLUDE_DIRS})
target_include_directories(belpic-simulator-driver PRIVATE "${PROJECT_BINARY_DIR}/layers/simulator")
target_compile_options(belpic-simulator-driver PRIVATE -fno-sanitize=all)
target_link_options(belpic-simulator-driver PRIVATE -fno-sanitize=all)
