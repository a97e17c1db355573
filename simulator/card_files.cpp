#include <algorithm>

#include "base/bytes.hpp"
#include "simulator/card.hpp"

namespace belpic::simulator {
namespace {

bool is_folder(const FileMap& files, const std::string& path) {
  const auto next = files.upper_bound(path);
  return next != files.end() && next->first.starts_with(path);
}

/// The tag, length and value of the fields from `first` to `last`.
Bytes fields_between(ByteView file, std::uint8_t first, std::uint8_t last) {
  Bytes found;
  while (file.size() >= 2 && !all_zero(file)) {
    std::size_t header = 2;
    std::size_t length = file[1];
    while (file[header - 1] == 0xFF && header < file.size()) {
      length += file[header++];
    }
    const ByteView field = file.first(std::min(file.size(), header + length));
    if (field[0] >= first && field[0] <= last) {
      append(found, field);
    }
    file = file.subspan(field.size());
  }
  return found;
}

}  // namespace

SimulatedCard::Answer SimulatedCard::select(const Command& command) {
  if (command.p1 == 0x04 && (command.p2 == 0x0C || command.p2 == 0x00)) {
    return select_application(command.data);
  }
  if ((command.p1 != 0x02 && command.p1 != 0x08) || command.p2 != 0x0C) {
    return {0x6A86};
  }
  if (command.data.empty() || command.data.size() % 2 != 0 ||
      (command.p1 == 0x02 && command.data.size() != 2)) {
    return {0x6A87};
  }
  std::string path = to_hex(command.data);
  if (path.starts_with("3F00")) {
    path.erase(0, 4);
  } else if (command.p1 == 0x02 && !is_folder(contents_.files, path)) {
    path.insert(0, session_.folder);
  }
  if (!session_.applet_selected) {
    return {0x6A82};
  }
  if (contents_.files.contains(path)) {
    session_.folder = path.substr(0, path.size() - 4);
    session_.file = path;
  } else if (is_folder(contents_.files, path)) {
    session_.folder = path;
    session_.file.reset();
  } else {
    return {0x6A82};
  }
  return {};
}

SimulatedCard::Answer SimulatedCard::select_application(ByteView identifier) {
  const std::string name = contents_.has_belpic_applet ? to_hex(identifier) : "";
  if (name == "A00000003029057000AD13100101FF") {
    session_ = {};
  } else if (name == "A000000151000000") {  // the card manager
    session_ = {.applet_selected = false};
  } else if (name == "A000000177504B43532D3135" && session_.applet_selected) {
    session_.folder = "DF00";
    session_.file.reset();
  } else {
    return {0x6A82};
  }
  return {};
}

SimulatedCard::Answer SimulatedCard::read_binary(const Command& command) {
  if (!session_.file) {
    return {0x6986};
  }
  const ByteView file = contents_.files.at(*session_.file);
  const std::size_t offset = std::size_t{command.p1} * 256 + command.p2;
  if (offset >= file.size()) {
    return {0x6B00};
  }
  return exactly(to_bytes(file.subspan(offset, std::min(command.p3, file.size() - offset))),
                 command);
}

SimulatedCard::Answer SimulatedCard::read_record(const Command& command) {
  if (!session_.file) {
    return {0x6986};
  }
  if (session_.file != "DF014031" && session_.file != "DF014033") {
    return {0x6981};
  }
  Bytes fields = fields_between(contents_.files.at(*session_.file), command.p1, command.p2);
  if (fields.size() > 256) {
    return {0x6700};
  }
  return fields.empty() ? Answer{0x6A83} : exactly(std::move(fields), command);
}

}  // namespace belpic::simulator
