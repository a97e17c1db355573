belpic_layer(signing
  cms.cpp pdf_document.cpp pdf_field.cpp pdf_signature.cpp pdf_update.cpp signing.cpp
  stamp.cpp timestamp.cpp typeface.cpp)
target_link_libraries(signing
  PUBLIC base crypto
  PRIVATE online OpenSSL::SSL PkgConfig::qpdf PkgConfig::fonts fmt::fmt)
target_compile_definitions(signing PRIVATE POINTERHOLDER_TRANSITION=4)
