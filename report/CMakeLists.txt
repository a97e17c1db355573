belpic_layer(report
  advice.cpp copies.cpp csv.cpp eid_binary.cpp eid_names.cpp eid_reader.cpp eid_writer.cpp
  holder_report.cpp html.cpp isiplus_report.cpp json.cpp proof_file.cpp reading.cpp report.cpp
  ssh_key.cpp translation.cpp)
# libbelpic holds this layer, and must need no library for it.
target_link_libraries(report
  PUBLIC base library
  PRIVATE crypto fmt::fmt-header-only nlohmann_json::nlohmann_json pugixml::pugixml)
belpic_embed(report card_css card.css)

find_program(MSGFMT msgfmt REQUIRED)
foreach(language nl fr de)
  set(source "${PROJECT_SOURCE_DIR}/po/${language}.po")
  set(compiled "${CMAKE_CURRENT_BINARY_DIR}/${language}.mo")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${source}")
  execute_process(COMMAND "${MSGFMT}" --no-hash --endianness=little -o "${compiled}" "${source}"
                  COMMAND_ERROR_IS_FATAL ANY)
  belpic_embed(report catalogue_${language} "${compiled}")
endforeach()
