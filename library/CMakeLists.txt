# The command links this, to get messages as values. Other programs get the shared library.
belpic_layer(library card.cpp certificate.cpp challenge.cpp dump.cpp readers.cpp)
target_link_libraries(library PUBLIC base crypto isiplus PRIVATE token online bdx118)
