belpic_layer(signing
  cms.cpp cms_preserving.cpp earlier_signatures.cpp outline.cpp pdf_field.cpp pdf_preserving.cpp
  pdf_rules.cpp pdf_signature.cpp prepare.cpp preserving.cpp seed_values.cpp signing.cpp stamp.cpp
  stamp_place.cpp tagging.cpp timestamp.cpp typeface.cpp validation_material.cpp)
target_link_libraries(signing
  PUBLIC base crypto pdf pictures verifying
  PRIVATE inquiry isolation online PkgConfig::fonts fmt::fmt)
