belpic_layer(cli
  arguments.cpp bdx118.cpp bdx118_emulate.cpp bdx118_output.cpp card_options.cpp certs.cpp
  completion.cpp doctor.cpp doctor_report.cpp dump.cpp interruption.cpp isiplus.cpp password.cpp
  pin.cpp preserve.cpp read.cpp readers.cpp service_options.cpp setup.cpp sign.cpp simulate.cpp
  ssh_key.cpp terminal.cpp trust.cpp trust_output.cpp verify.cpp verify_input.cpp view.cpp)
target_link_libraries(cli
  PUBLIC base
  PRIVATE library report verdicts desktop pictures jobs isolation verifying viewer simulator token dialog
          bdx118 online CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)

add_executable(belpic main.cpp)
target_link_libraries(belpic PRIVATE cli pcsc-linked PkgConfig::pcsc_client)
add_dependencies(belpic libbelpic belpic-pkcs11 beidpkcs11 belpic-simulator-driver)
