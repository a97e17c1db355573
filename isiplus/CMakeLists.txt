belpic_layer(isiplus card.cpp document.cpp filters.cpp image.cpp picture.cpp repairs.cpp
             scan.cpp splitter.cpp spots.cpp symbols.cpp)
target_link_libraries(isiplus
  PUBLIC base
  PRIVATE identity pugixml::pugixml PkgConfig::zxing PNG::PNG JPEG::JPEG)
# Its filters are several times faster once they are vectorised, and too slow to test without.
target_compile_options(isiplus PRIVATE $<IF:$<BOOL:${BELPIC_SANITIZE}>,-O1,-O3>)
