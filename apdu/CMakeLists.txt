belpic_layer(apdu card_data.cpp command.cpp connection.cpp context.cpp fork_gate.cpp pcsc.cpp
             pinpad.cpp status.cpp transaction.cpp)
target_include_directories(apdu SYSTEM PRIVATE ${pcsc_headers})
target_link_libraries(apdu PUBLIC base)

# Each binary takes one of these. The modules open pcsc-lite, and the others link it.
foreach(way linked opened)
  add_library(pcsc-${way} OBJECT pcsc_${way}.cpp)
  target_include_directories(pcsc-${way} SYSTEM PRIVATE ${pcsc_headers})
  target_link_libraries(pcsc-${way} PRIVATE apdu)
endforeach()
