belpic_layer(pdf
  contents.cpp damage.cpp document.cpp examination.cpp fields.cpp frame.cpp input.cpp
  numbering.cpp objects.cpp pages.cpp paper.cpp permissions.cpp protection.cpp rendering.cpp
  revision.cpp stream_data.cpp syntax.cpp update.cpp value.cpp)
target_link_libraries(pdf PUBLIC base PkgConfig::qpdf PRIVATE crypto fmt::fmt)
target_compile_definitions(pdf PUBLIC POINTERHOLDER_TRANSITION=4)
