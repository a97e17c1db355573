belpic_layer(lists
  list_file.cpp scheme.cpp services.cpp sources.cpp update.cpp xml.cpp xml_signature.cpp)
target_link_libraries(lists PUBLIC base trust PRIVATE isolation online)
target_include_directories(lists SYSTEM PRIVATE ${xml_INCLUDE_DIRS})
