belpic_layer(viewer
  access.cpp application_routes.cpp card_monitor.cpp card_screen.cpp card_state.cpp check_chores.cpp
  check_events.cpp check_view.cpp choices.cpp documents.cpp drops.cpp file_routes.cpp http_server.cpp
  lasting_screen.cpp login_route.cpp page.cpp page_files.cpp pin_screen.cpp routes.cpp settings_screen.cpp
  sign_chores.cpp sign_events.cpp sign_view.cpp stamp_picture.cpp store.cpp trust_screen.cpp)
target_link_libraries(viewer
  PUBLIC base report verdicts token
  PRIVATE crypto dialog jobs online PkgConfig::microhttpd nlohmann_json::nlohmann_json fmt::fmt)
belpic_embed_folder(viewer page_files page)
