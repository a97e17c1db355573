#include "fixture.hpp"
#include "pdf/update.hpp"

namespace belpic::test {
namespace {

/// Every kind of object is one of its own here, so that each can be edited.
Contract with_a_bit_of_everything() {
  Contract all;
  all.set(12, "<</Font 13 0 R/XObject 14 0 R/Properties<</L 17 0 R>>/ExtGState<</G 19 0 R>>>>")
      .set(13, "<</F 5 0 R>>")
      .set(14, "<</I 15 0 R/M 16 0 R>>")
      .set(15, stream_of(
                   "A", "/Subtype/Image/Width 1/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray"))
      .set(16, drawing_of("BT /F 24 Tf 300 0 Td 10 10 40 30 re f ET"))
      .set(17, "<</Type/OCG/Name(Terms)>>")
      .set(18, "<</OFF[]>>")
      .set(19, "<</LW 4>>")
      .set(20, drawing_of("1 g 0 0 200 50 re f"))
      .set(21, "<</N 9 0 R>>")
      .set(22, "<</Font 13 0 R>>")
      .set(23, "<</Producer(Writer)>>")
      .set(24, "<</Type/StructTreeRoot/K 25 0 R>>")
      .set(25, "<</S/P/P 24 0 R/Pg 3 0 R/K 0>>")
      .set(26, "<</FT/Tx/T(Terms)/V(Net 30)/DA(/F 20 Tf)/Kids[27 0 R]>>")
      .set(27, "<</Subtype/Widget/Parent 26 0 R/Rect[300 600 500 650]>>")
      .set(Contract::content,
           stream_of("BT /F 40 Tf 70 760 Td (Pay 100) Tj ET q 60 0 0 60 400 400 cm /I Do Q /M Do "
                     "/OC /L BDC 450 20 60 40 re f EMC /G gs 0 300 m 595 300 l S"))
      .replace(Contract::page, "<</Font<</F 5 0 R>>>>", " 12 0 R")
      .replace(Contract::page, "R ]", "R 27 0 R ]")
      .replace(Contract::form, "R ]", "R 26 0 R ]")
      .replace(Contract::price, "<</N 9 0 R>>", " 21 0 R")
      .add_entries(Contract::form, "/DR 22 0 R")
      .add_entries(Contract::catalogue,
                   "/OCProperties<</OCGs[17 0 R]/D 18 0 R>>/StructTreeRoot 24 0 R")
      .add_note("/Subtype/Stamp/Rect[60 380 260 430]/AP<</N 9 0 R>>");
  all.trailer = "/Info 23 0 R";
  return all;
}

std::string any_key() {
  static const auto keys = split(
      "A AA AP AS AcroForm Annots BBox BS BaseFont BaseState Border CA Contents Count CropBox D DA "
      "DR DSS "
      "Decode Encoding Extensions F FT Ff Fields Filter Font Group I ITXT Info K Kids L Lock M MK "
      "Matrix "
      "MediaBox Metadata N NeedAppearances OC OCProperties OFF Opt P Parent Perms PieceInfo Q R "
      "Rect "
      "Resources Rotate SigFlags StructParent Subtype T TU Tabs Type UserUnit V Version XObject Zz",
      " ");
  // Half of the time one that some rule speaks of.
  static const auto ruled =
      split("AP AS DA DR DSS F Ff Font ITXT Kids Lock MK Metadata P SigFlags Tabs V", " ");
  return '/' + std::string(any_of(any_between(0, 1) == 0 ? keys : ruled));
}

std::string any_entry_value(int last_object) {
  std::string reference = fmt::format("{} 0 R", any_between(1, last_object + 1));
  switch (any_between(0, 6)) {
    case 0: return any_of<std::string>({"[]", "<<>>", "()", "null"});
    case 1:
      return any_of<std::string>(
          {"0", "1", "2", "4", "32", "36", "68", "90", "132", "0.5", "true"});
    case 2:
      return any_of<std::string>(
          {"/Off", "/OFF", "/Widget", "/Sig", "/Tx", "/Stamp", "(900)", "(/F 9 Tf 1 g)"});
    case 3:
      return any_of<std::string>({"[60 740 260 790]", "[0 0 0 0]", "[0 0 595 842]", "<</N 20 0 R>>",
                                  "<</BG[1]>>", "<</BC[0]>>",
                                  "<</Font<</F<</BaseFont/Symbol>>>>>>"});
    case 4: return '[' + reference + ']';
    case 5: return "<<" + any_key() + ' ' + reference + ">>";
    default: return reference;
  }
}

void edit_any_key(Contract& copy, int number) {
  const std::string text = copy.objects().at(number);
  const std::size_t data = std::min(text.find("\nstream"), text.size());
  const int last = copy.objects().rbegin()->first;
  // qpdf reads the references as such only in a sound file that has their objects.
  Objects sound = one_page();
  for (int other = 1; other <= last + 1; ++other) {
    sound.try_emplace(other, "1");
  }
  sound[last + 2] = text.substr(0, data);
  const Descriptor file = file_in_memory(with_objects("", sound));
  pdf::PdfDocument document{pdf::Contents(file)};
  pdf::PdfEntries entries = pdf::entries_of(document.object(pdf::ObjectId(last + 2, 0)));
  const int kind = entries.empty() ? 0 : any_between(0, 3);
  const auto own =
      std::next(entries.begin(), kind < 2 ? 0 : any_between<long>(0, std::ssize(entries) - 1));
  if (kind == 3) {
    entries.erase(own);
  } else {
    (kind == 2 ? own->second : entries[any_key()]) = any_entry_value(last);
  }
  copy.set(number, pdf::dictionary_text(entries) + text.substr(data));
}

/// By poppler alone, and none of our own looking.
bool shows_its_ink_alike(const pdf::Picture& before, const std::string& file) {
  const pdf::Picture after = picture_of(file, 1, 400);
  bool is_alike = after.width == before.width && after.height == before.height;
  for (std::size_t index = 0; is_alike && index < before.pixels.size(); ++index) {
    const int was = view_of(before.pixels)[index];
    is_alike = was > 200 || std::abs(was - view_of(after.pixels)[index]) < 16;
  }
  return is_alike && picture_of(file, 2, 50).pixels.empty();
}

enum class Sequel { nothing, signature, signature_in_field, timestamp };

class ArbitraryEdits : public VerdictTest, public ::testing::WithParamInterface<Sequel> {
 protected:
  void edit_and_finish(Contract& copy) const {
    int field = Contract::seller;
    if (GetParam() == Sequel::signature || GetParam() == Sequel::timestamp) {
      field = copy.add_signature_field(any_of<std::string>(
          {"/Rect[0 0 0 0]", "/Rect[60 740 260 790]", "/Rect[300 200 500 250]/AP<</N 20 0 R>>"}));
    }
    for (int count = any_of<int>({1, 1, 1, 2, 3}); count > 0; --count) {
      const int anything = any_between(1, copy.objects().rbegin()->first);
      const int open_to_some_rule =
          any_of<int>({Contract::catalogue, Contract::page, Contract::form, 22, 23});
      edit_any_key(copy, any_of<int>({field, open_to_some_rule, anything, anything}));
    }
    if (any_between(0, 9) == 0) {
      copy.trailer = any_key() + ' ' + any_entry_value(30);
    }
    GetParam() == Sequel::nothing
        ? copy.save()
        : copy.sign(field,
                    GetParam() == Sequel::timestamp ? timestamp_by(own_clock) : signature_by(bob));
  }
};

TEST_P(ArbitraryEdits, NothingThatRendersDifferentlyWhereThereWasInkIsValid) {
  contract = with_a_bit_of_everything();
  const Contract original = signed_by_ann();
  const pdf::Picture look = picture_of(original.file(), 1, 400);
  ASSERT_THAT(changes(Contract(original).set(99, "<<>>").save()), StartsWith("valid"));
  std::map<Verdict, int> counts;
  expect_property(
      [&] {
        Contract copy = original;
        edit_and_finish(copy);
        const Judgement judgement = quick_judgement_on(copy.file(), terms);
        // Whoever replaces the only signature makes another document.
        const bool is_still_anns = !judgement.signatures.empty() &&
                                   judgement.signatures[0].signer &&
                                   judgement.signatures[0].signer->name == "Ann";
        const Verdict verdict =
            is_still_anns ? judgement.signatures[0].verdict() : Verdict::undecided;
        ++counts[verdict];
        RC_LOG() << copy.file().substr(original.file().size(), 2500);
        if (verdict == Verdict::valid) {
          RC_ASSERT(shows_its_ink_alike(look, copy.file()));
        }
      },
      600);
  EXPECT_GT(counts[Verdict::valid], 20);
  EXPECT_GT(counts[Verdict::invalid], 10);
}

INSTANTIATE_TEST_SUITE_P(, ArbitraryEdits,
                         ::testing::Values(Sequel::nothing, Sequel::signature,
                                           Sequel::signature_in_field, Sequel::timestamp));

}  // namespace
}  // namespace belpic::test
