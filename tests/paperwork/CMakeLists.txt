# Signed files as other programs make them, without any of the code that reads or signs ours.
belpic_layer(paperwork cms.cpp pdf.cpp protection.cpp)
target_link_libraries(paperwork PUBLIC simulator OpenSSL::Crypto fmt::fmt)

add_executable(write-documents write_documents.cpp)
target_link_libraries(write-documents PRIVATE paperwork)
