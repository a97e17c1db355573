belpic_layer(module
  api_digests.cpp api_general.cpp api_objects.cpp api_sessions.cpp api_signing.cpp api_slots.cpp
  api_unsupported.cpp asker.cpp credential_objects.cpp data_objects.cpp guard.cpp info.cpp input.cpp
  instance.cpp mechanisms.cpp object.cpp object_store.cpp old_runtimes.cpp session.cpp sessions.cpp
  sign_operation.cpp slots.cpp user.cpp verify_operation.cpp)
target_include_directories(module SYSTEM PUBLIC ${nss_INCLUDE_DIRS})
target_link_libraries(module PUBLIC base PRIVATE token dialog)
set_target_properties(module PROPERTIES CXX_VISIBILITY_PRESET default) # exports.map decides

function(belpic_module name kind policy)
  add_library(${name} ${kind} $<TARGET_OBJECTS:module> ${policy})
  target_include_directories(${name} PRIVATE "${PROJECT_BINARY_DIR}/layers/module")
  target_link_libraries(${name} PRIVATE token dialog pcsc-opened)
  belpic_exports(${name} exports.map)
  # -Bsymbolic: our tables hold our C_ functions, even if the host has loaded another module globally.
  # nodelete: OpenSSL keeps thread-local state for our library context, which must outlive dlclose.
  target_link_options(${name} PRIVATE LINKER:-Bsymbolic,-z,nodelete,-z,defs)
endfunction()

belpic_module(belpic-pkcs11 MODULE policy_standard.cpp)
set_target_properties(belpic-pkcs11 PROPERTIES PREFIX "")
belpic_module(beidpkcs11 SHARED policy_beid.cpp)
set_target_properties(beidpkcs11 PROPERTIES SOVERSION 0)
