belpic_layer(dialog assuan_library.cpp dialog_wording.cpp pin_dialog.cpp pinentry.cpp)
target_include_directories(dialog SYSTEM PRIVATE ${assuan_headers})
target_link_libraries(dialog PUBLIC base)
