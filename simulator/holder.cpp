#include "simulator/holder.hpp"

#include <chrono>

#include "base/bytes.hpp"
#include "base/text.hpp"

namespace belpic::simulator {
namespace {

int this_year() {
  using namespace std::chrono;
  return int{year_month_day(floor<days>(system_clock::now())).year()};
}

std::string national_number_for(int birth_year) {
  const std::string body = zero_padded(birth_year % 100, 2) + "0317000";
  const long long checked = std::stoll((birth_year >= 2000 ? "2" : "") + body);
  return body + zero_padded(static_cast<int>(97 - checked % 97), 2);
}

int birth_year_of(HolderKind kind) {
  switch (kind) {
    case HolderKind::kid: return this_year() - 5;
    case HolderKind::teen: return this_year() - 14;
    default: return 1988;
  }
}

}  // namespace

Fields made_up_identity(HolderKind kind) {
  const int born = birth_year_of(kind);
  Fields fields{
      {1, "000000000097"},
      {3, "15.01." + std::to_string(this_year() - 1)},
      {4, "15.01." + std::to_string(this_year() + (kind == HolderKind::adult ? 9 : 2))},
      {5, "Proefdorp"},
      {6, national_number_for(born)},
      {7, "Specimen"},
      {8, "Zoë Simulata"},
      {9, "T"},
      {10, "Belg"},
      {11, "Proefdorp"},
      {12, "17 MAAR " + std::to_string(born)},
      {13, "V"},
      {14, ""},
      {15, kind == HolderKind::kid ? "6" : "1"},
      {16, "0"},
  };
  if (kind == HolderKind::resident) {
    fields[1] = "B00000097";
    fields[10] = "Utopisch";
    fields[15] = "33";
    fields.insert({{18, "00"}, {19, ""}, {20, ""}, {22, "8"}, {29, "D"}});
  }
  return fields;
}

Fields made_up_address() {
  return {{1, "Voorbeeldstraat 1 bus 2"}, {2, "0000"}, {3, "Proefdorp"}};
}

Bytes encode_fields(const Fields& fields) {
  Bytes file;
  for (const auto& [tag, value] : fields) {
    file.push_back(tag);
    file.insert(file.end(), value.size() / 255, 0xFF);
    file.push_back(static_cast<std::uint8_t>(value.size() % 255));
    append(file, view_of(value));
  }
  return file;
}

}  // namespace belpic::simulator
