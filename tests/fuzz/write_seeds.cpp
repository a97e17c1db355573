// Writes a starting corpus for each fuzz target into the given folder.

#include <iostream>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "simulator/directory_files.hpp"
#include "support/process.hpp"

int main(int count, char** arguments) try {
  using namespace belpic;
  const std::filesystem::path corpus = count == 2 ? arguments[1] : ".";
  int number = 0;
  const auto seed = [&](const std::string& target, std::string_view contents) {
    create_directories(corpus / ("fuzz-" + target));
    write_file(corpus / ("fuzz-" + target) / std::to_string(++number), contents);
  };

  simulator::CardContents card{.serial = Bytes(16, 1)};
  write_directory_files(card, 384);
  for (const auto& [path, file] : card.files) {
    seed("pkcs15", text_of(file));
  }
  for (const char* const name : {"identity.tlv", "address.tlv", "rrn.der"}) {
    seed("identity",
         test::contents_of(std::string(BELPIC_SOURCE_DIR "/tests/data/dump-1/") + name));
  }
  for (char step = 0; step <= 8; ++step) {  // The script is read from its end.
    seed("hostile_card",
         std::string(60, '\0') + step + std::string(11, '\0') + '\1' + std::string(2, '\0'));
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
