add_executable(write-seeds write_seeds.cpp)
target_link_libraries(write-seeds PRIVATE support)
add_custom_target(fuzzers DEPENDS write-seeds)

function(belpic_fuzzer name)
  add_executable(fuzz-${name} ${name}.cpp)
  target_link_libraries(fuzz-${name} PRIVATE ${ARGN})
  target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz-${name})
endfunction()

belpic_fuzzer(pkcs15 pkcs15)
belpic_fuzzer(identity identity)
belpic_fuzzer(hostile_card module in-process-pcsc support)
