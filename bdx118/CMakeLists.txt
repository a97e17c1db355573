belpic_layer(bdx118 assembler.cpp configuration.cpp configuration_file.cpp decoder.cpp emulator.cpp
             fields.cpp frames.cpp line.cpp port.cpp scanner.cpp)
target_link_libraries(bdx118 PUBLIC base PRIVATE identity)
