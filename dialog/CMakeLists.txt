belpic_layer(dialog dialog_wording.cpp pin_dialog.cpp pinentry.cpp)
target_link_libraries(dialog PUBLIC base PRIVATE PkgConfig::assuan)
