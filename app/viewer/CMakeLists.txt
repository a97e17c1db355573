belpic_layer(viewer access.cpp card_monitor.cpp http_server.cpp routes.cpp wording.cpp)
target_link_libraries(viewer
  PUBLIC base report token
  PRIVATE crypto httplib::httplib nlohmann_json::nlohmann_json fmt::fmt)
belpic_embed(viewer viewer_html page/viewer.html)
belpic_embed(viewer viewer_css page/viewer.css)
belpic_embed(viewer viewer_js page/viewer.js)
belpic_embed(viewer viewer_icon page/belpic.svg)
