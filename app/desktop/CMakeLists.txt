belpic_layer(desktop
  autostart.cpp browser.cpp confined_folder.cpp downloads.cpp drivers.cpp locations.cpp
  module_list.cpp profiles.cpp sandbox.cpp user_files.cpp)
target_link_libraries(desktop PUBLIC base)

# The installed command finds its companions from where it stands, wherever the prefix is.
target_compile_definitions(desktop PRIVATE BELPIC_BIN_TO_LIB="${bin_to_lib}")
