#pragma once

#include <map>

#include "paperwork/cms.hpp"
#include "paperwork/protection.hpp"
#include "simulator/timestamper.hpp"

namespace belpic::test {

/// By number. An empty text frees the object.
using Objects = std::map<int, std::string>;

std::string stream_of(const std::string& data, const std::string& entries = "");
/// An appearance that fills a box of 200 by 50, with Helvetica as /F.
std::string drawing_of(const std::string& operators);

/// A PDF of these objects, or with them as an update. Its catalogue is object 1.
std::string with_objects(std::string file, const Objects& objects, std::string trailer = "");

Objects one_page(const std::string& page = "", const std::string& catalogue = "");

/// What goes into a signature dictionary.
struct Seal {
  std::string entries;
  std::function<std::string(const std::string& covered)> cms;
};

Seal signature_by(const Holder& signer, const std::string& entries = "",
                  const SignerStyle& style = {});
Seal timestamp_by(const simulator::Timestamper& service, const std::string& entries = "");

/// A PDF that is edited and signed one revision at a time. It starts as a page with "Pay 100", the
/// empty signature fields Buyer and Seller, the field Price with 100 in it, and an empty field
/// Remark.
class Contract {
 public:
  static constexpr int catalogue = 1;
  static constexpr int pages = 2;
  static constexpr int page = 3;
  static constexpr int content = 4;
  static constexpr int font = 5;
  static constexpr int buyer = 6;
  static constexpr int seller = 7;
  static constexpr int price = 8;
  static constexpr int price_look = 9;
  static constexpr int form = 10;
  static constexpr int remark = 11;

  Contract();

  [[nodiscard]] const Objects& objects() const { return objects_; }
  /// As the last `save` or `sign` left it.
  [[nodiscard]] const std::string& file() const { return file_; }

  Contract& set(int number, std::string text);
  /// The text must be there.
  Contract& replace(int number, const std::string& from, const std::string& to);
  /// Before the first entry of its dictionary.
  Contract& add_entries(int number, const std::string& entries);
  /// Returns a reference to it.
  std::string add(std::string text);
  /// Each returns the new object's number.
  int add_note(const std::string& entries);
  int add_signature_field(const std::string& entries = "/Rect[0 0 0 0]");

  Contract& save();
  Contract& sign(int field, const Seal& seal);
  Contract& certify(int field, const Holder& signer, int level);
  /// In /DSS, in the place of what that held.
  Contract& store(const std::string& key, const std::vector<Bytes>& items);

  std::string trailer;
  std::optional<Protection> protection;  ///< To be set before it is first saved.

 private:
  [[nodiscard]] int next_number() const { return objects_.rbegin()->first + 1; }

  Objects objects_;
  Objects unsaved_;
  std::string file_;
};

}  // namespace belpic::test
