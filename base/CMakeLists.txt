belpic_layer(base
  bytes.cpp draft.cpp encoding.cpp file.cpp keyring.cpp language.cpp log.cpp loopback.cpp message.cpp pin.cpp
  program.cpp settings.cpp shared_object.cpp temporary_folder.cpp text.cpp time_text.cpp)
target_include_directories(base PUBLIC "${PROJECT_SOURCE_DIR}/include")
target_link_libraries(base PUBLIC Threads::Threads ${CMAKE_DL_LIBS})
target_compile_definitions(base PUBLIC
  BELPIC_VERSION="${PROJECT_VERSION}"
  BELPIC_VERSION_MAJOR=${PROJECT_VERSION_MAJOR}
  BELPIC_VERSION_MINOR=${PROJECT_VERSION_MINOR})
