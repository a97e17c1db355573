belpic_layer(isiplus card.cpp document.cpp filters.cpp image.cpp picture.cpp repairs.cpp
             scan.cpp splitter.cpp symbols.cpp)
target_link_libraries(isiplus
  PUBLIC base
  PRIVATE identity pugixml::pugixml PkgConfig::zxing PNG::PNG JPEG::JPEG)
