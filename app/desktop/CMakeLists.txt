belpic_layer(desktop locations.cpp nss_databases.cpp)
target_link_libraries(desktop PUBLIC base PRIVATE fmt::fmt)

# The installed command finds its companions from where it stands, wherever the prefix is.
target_compile_definitions(desktop PRIVATE BELPIC_BIN_TO_LIB="${bin_to_lib}")
