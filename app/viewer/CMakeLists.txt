belpic_layer(viewer
  access.cpp application_routes.cpp card_monitor.cpp card_routes.cpp card_state.cpp choices.cpp
  document_routes.cpp documents.cpp http_server.cpp page_files.cpp routes.cpp setup_routes.cpp
  signing_routes.cpp)
target_link_libraries(viewer
  PUBLIC base report verdicts token
  PRIVATE crypto jobs online PkgConfig::microhttpd nlohmann_json::nlohmann_json fmt::fmt)
foreach(file viewer.html viewer.css belpic.svg viewer.js server.js card.js pages.js sign.js check.js
             stamp.js pin.js setup.js)
  string(REPLACE . _ name ${file})
  belpic_embed(viewer ${name} page/${file})
endforeach()
