#include "paperwork/pdf.hpp"

#include <fmt/format.h>

#include "base/bytes.hpp"

namespace belpic::test {

std::string stream_of(const std::string& data, const std::string& entries) {
  return fmt::format("<<{}/Length {}>>\nstream\n{}\nendstream", entries, data.size(), data);
}

std::string drawing_of(const std::string& operators) {
  return stream_of(operators, "/Subtype/Form/BBox[0 0 200 50]/Resources<</Font<</F 5 0 R>>>>");
}

std::string with_objects(std::string file, const Objects& objects, std::string trailer) {
  if (file.empty()) {
    file = "%PDF-1.7\n";
  } else {
    trailer += "/Prev " + std::to_string(std::stoul(file.substr(file.rfind("startxref") + 9)));
  }
  const std::size_t last_size = file.rfind("/Size ");
  const int size =
      std::max(last_size == std::string::npos ? 1 : std::stoi(file.substr(last_size + 6, 20)),
               objects.empty() ? 1 : objects.rbegin()->first + 1);
  std::string table = "xref\n0 1\n0000000000 65535 f \n";
  for (const auto& [number, text] : objects) {
    table += text.empty() ? fmt::format("{} 1\n0000000000 00001 f \n", number)
                          : fmt::format("{} 1\n{:010} 00000 n \n", number, file.size());
    file += text.empty() ? "" : fmt::format("{} 0 obj\n{}\nendobj\n", number, text);
  }
  return file + table +
         fmt::format("trailer\n<</Root 1 0 R/Size {} {}>>\nstartxref\n{}\n%%EOF\n", size, trailer,
                     file.size());
}

Objects one_page(const std::string& page, const std::string& catalogue) {
  return {{1, "<</Type/Catalog/Pages 2 0 R" + catalogue + ">>"},
          {2, "<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 595 842]>>"},
          {3, "<</Type/Page/Parent 2 0 R" + page + ">>"}};
}

Seal signature_by(const Holder& signer, const std::string& entries, const SignerStyle& style) {
  return {"/Type/Sig/SubFilter/ETSI.CAdES.detached" + entries,
          [signer, style](const std::string& covered) {
            return detached_signature(signer, covered, style);
          }};
}

Seal timestamp_by(const simulator::Timestamper& service, const std::string& entries) {
  return {"/Type/DocTimeStamp/SubFilter/ETSI.RFC3161" + entries,
          [service](const std::string& covered) {
            return string_of(service.token_for(view_of(covered)));
          }};
}

Contract::Contract() {
  const std::string widget = "<</Type/Annot/Subtype/Widget/P 3 0 R/F 4";
  objects_ =
      one_page("/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>/Annots[6 0 R 7 0 R 8 0 R 11 0 R ]",
               "/AcroForm 10 0 R");
  objects_.insert({{content, stream_of("BT /F 24 Tf 70 760 Td (Pay 100) Tj ET")},
                   {font, "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"},
                   {buyer, widget + "/FT/Sig/T(Buyer)/Rect[60 100 260 150]>>"},
                   {seller, widget + "/FT/Sig/T(Seller)/Rect[300 100 500 150]>>"},
                   {price, widget + "/FT/Tx/T(Price)/V(100)/AP<</N 9 0 R>>/Rect[60 600 260 650]>>"},
                   {price_look, drawing_of("BT /F 24 Tf 10 15 Td (100) Tj ET")},
                   {form, "<</Fields[6 0 R 7 0 R 8 0 R 11 0 R ]>>"},
                   {remark, widget + "/FT/Tx/T(Remark)/Rect[60 500 260 550]>>"}});
  unsaved_ = objects_;
}

Contract& Contract::set(int number, std::string text) {
  unsaved_[number] = objects_[number] = std::move(text);
  return *this;
}

Contract& Contract::replace(int number, const std::string& from, const std::string& to) {
  std::string text = objects_.at(number);
  return set(number, text.replace(text.find(from), from.size(), to));
}

Contract& Contract::add_entries(int number, const std::string& entries) {
  return replace(number, "<<", "<<" + entries + ' ');
}

std::string Contract::add(std::string text) {
  set(next_number(), std::move(text));
  return fmt::format("{} 0 R ", next_number() - 1);
}

int Contract::add_note(const std::string& entries) {
  const std::string reference = add("<</Type/Annot" + entries + ">>");
  replace(page, "R ]", "R " + reference + ']');
  return std::stoi(reference);
}

int Contract::add_signature_field(const std::string& entries) {
  const int number =
      add_note(fmt::format("/Subtype/Widget/FT/Sig/T(New{}){}", next_number(), entries));
  replace(form, "R ]", fmt::format("R {} 0 R ]", number));
  return number;
}

Contract& Contract::save() {
  for (auto& [number, text] : unsaved_) {
    text = protection ? protection->encrypted(number, text) : text;
  }
  file_ = with_objects(std::move(file_), std::exchange(unsaved_, {}),
                       trailer + (protection ? protection->trailer_entries() : ""));
  return *this;
}

Contract& Contract::sign(int field, const Seal& seal) {
  const std::string room(48, ' ');
  const std::string gap = '<' + std::string(2 * seal.cms("").size() + 64, '0') + '>';
  const int number = next_number();
  add_entries(field,
              "/V " + add("<<" + seal.entries + "/ByteRange" + room + "/Contents " + gap + ">>"));
  save();
  const std::size_t start = file_.rfind(gap);
  const std::size_t end = start + gap.size();
  const std::string range = fmt::format("[0 {} {} {}]", start, end, file_.size() - end);
  file_.replace(file_.rfind(room), range.size(), range);
  const std::string hex = to_hex(view_of(seal.cms(file_.substr(0, start) + file_.substr(end))));
  file_.replace(start + 1, hex.size(), hex);
  const std::size_t own = file_.rfind("obj\n<<", start) + 4;
  objects_[number] = file_.substr(own, end + 2 - own);
  return *this;
}

Contract& Contract::certify(int field, const Holder& signer, int level) {
  add_entries(catalogue, fmt::format("/Perms<</DocMDP {} 0 R>>", next_number()));
  return sign(field, signature_by(signer, fmt::format("/Reference[<</TransformMethod/DocMDP"
                                                      "/TransformParams<</P {}>>>>]",
                                                      level)));
}

Contract& Contract::store(const std::string& key, const std::vector<Bytes>& items) {
  std::string references;
  for (const Bytes& item : items) {
    references += add(stream_of(string_of(item)));
  }
  const std::string store = "<<" + key + '[' + references + "]>>";
  const std::string& text = objects_.at(catalogue);
  const std::size_t known = text.find("/DSS ");
  return known != std::string::npos ? set(std::stoi(text.substr(known + 5)), store)
                                    : add_entries(catalogue, "/DSS " + add(store));
}

}  // namespace belpic::test
