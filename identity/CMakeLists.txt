belpic_layer(identity belgian_roots.cpp checks.cpp codes.cpp dates.cpp fields.cpp identity.cpp
             national_number.cpp register_signature.cpp tlv.cpp trust.cpp)
target_link_libraries(identity PUBLIC base crypto)
