belpic_layer(cli
  arguments.cpp bdx118.cpp bdx118_emulate.cpp bdx118_output.cpp card_options.cpp certs.cpp csv.cpp
  doctor.cpp dump.cpp holder_report.cpp html.cpp isiplus.cpp json.cpp locations.cpp
  nss_databases.cpp pin.cpp read.cpp readers.cpp report.cpp setup.cpp simulate.cpp ssh_key.cpp
  terminal.cpp)
target_link_libraries(cli
  PUBLIC base
  PRIVATE library crypto simulator CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)

# The installed command finds its companions from where it stands, wherever the prefix is.
file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
target_compile_definitions(cli PRIVATE BELPIC_BIN_TO_LIB="${bin_to_lib}")

add_executable(belpic main.cpp)
target_link_libraries(belpic PRIVATE cli)
set_target_properties(belpic PROPERTIES INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
add_dependencies(belpic belpic-pkcs11 belpic-simulator-driver)
