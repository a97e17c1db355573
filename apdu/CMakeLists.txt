belpic_layer(apdu card_data.cpp command.cpp connection.cpp context.cpp fork_gate.cpp pcsc.cpp
             pinpad.cpp status.cpp transaction.cpp)
# Headers only: each binary links the PC/SC library that it is to talk to.
target_include_directories(apdu SYSTEM PRIVATE ${pcsclite_INCLUDE_DIRS})
target_link_libraries(apdu PUBLIC base)
