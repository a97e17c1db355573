# It links base only, so that it shares no parser or encoder with the layers that it tests.
belpic_layer(simulator
  cable.cpp card.cpp card_files.cpp card_keys.cpp certificates.cpp daemon.cpp desk.cpp
  directory_files.cpp holder.cpp issuer.cpp key.cpp keypad.cpp loopback_server.cpp portrait.cpp
  reader.cpp responder.cpp revocation_list.cpp timestamper.cpp trusted_list.cpp)
target_link_libraries(simulator PUBLIC base OpenSSL::Crypto PRIVATE JPEG::JPEG)

# pcscd loads these, and pcscd is never built with a sanitizer.
function(belpic_pcscd_plugin name source)
  add_library(${name} MODULE ${source})
  set_target_properties(${name} PROPERTIES PREFIX "")
  target_include_directories(${name} SYSTEM PRIVATE ${pcsc_headers})
  target_include_directories(${name} PRIVATE "${PROJECT_BINARY_DIR}/layers/simulator")
  target_compile_options(${name} PRIVATE -fno-sanitize=all)
  target_link_options(${name} PRIVATE -fno-sanitize=all)
endfunction()

belpic_pcscd_plugin(belpic-simulator-driver driver.cpp)
if(BELPIC_TESTS)
  belpic_pcscd_plugin(belpic-simulator-usb usb_bus.cpp)
endif()
