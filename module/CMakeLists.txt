belpic_layer(module
  api_general.cpp api_objects.cpp api_sessions.cpp api_signing.cpp api_slots.cpp
  api_unsupported.cpp card.cpp credential_objects.cpp data_objects.cpp guard.cpp info.cpp
  instance.cpp mechanisms.cpp object.cpp object_store.cpp pin_dialog.cpp pinentry.cpp session.cpp
  sessions.cpp sign_operation.cpp slots.cpp)
target_include_directories(module SYSTEM PUBLIC ${nss_INCLUDE_DIRS})
target_link_libraries(module PUBLIC base PRIVATE token PkgConfig::assuan)
set_target_properties(module PROPERTIES CXX_VISIBILITY_PRESET default) # exports.map decides

add_library(belpic-pkcs11 MODULE $<TARGET_OBJECTS:module>)
set_target_properties(belpic-pkcs11 PROPERTIES PREFIX "")
target_link_libraries(belpic-pkcs11 PRIVATE token PkgConfig::assuan PkgConfig::pcsclite)
belpic_exports(belpic-pkcs11 exports.map)
# -Bsymbolic: our tables hold our C_ functions, even if the host has loaded another module globally.
# nodelete: OpenSSL keeps thread-local state for our library context, which must outlive dlclose.
target_link_options(belpic-pkcs11 PRIVATE LINKER:-Bsymbolic,-z,nodelete,-z,defs)
