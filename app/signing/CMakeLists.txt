belpic_layer(signing cms.cpp pdf_field.cpp pdf_signature.cpp signing.cpp stamp.cpp timestamp.cpp
             typeface.cpp)
target_link_libraries(signing
  PUBLIC base crypto
  PRIVATE pdf online OpenSSL::SSL PkgConfig::fonts fmt::fmt)
