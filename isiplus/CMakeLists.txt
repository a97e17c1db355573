belpic_layer(isiplus card.cpp document.cpp filters.cpp image.cpp picture.cpp repairs.cpp
             scan.cpp splitter.cpp spots.cpp symbols.cpp)
target_link_libraries(isiplus
  PUBLIC base
  PRIVATE identity pugixml::pugixml PkgConfig::zxing PNG::PNG JPEG::JPEG)
# Its filters are several times faster once they are vectorised, and too slow to test without.
if(BELPIC_SANITIZE)
  target_compile_options(isiplus PRIVATE -O1)
else()
  target_compile_options(isiplus PRIVATE -O3)
endif()
