belpic_layer(pdf document.cpp update.cpp)
target_link_libraries(pdf PUBLIC base PkgConfig::qpdf PRIVATE crypto fmt::fmt)
target_compile_definitions(pdf PUBLIC POINTERHOLDER_TRANSITION=4)
