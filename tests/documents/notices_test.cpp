#include "fixture.hpp"

namespace belpic::test {
namespace {

class BeforeThePin : public DocumentTest {
 protected:
  [[nodiscard]] std::string said() const { return listed(notices).english(); }
};

TEST_F(BeforeThePin, RequiredFieldsThatAreEmptyAreNamed) {
  Contract form;
  form.add_entries(Contract::price, "/Ff 2").add_entries(Contract::seller, "/Ff 2");
  signed_copy(Contract(form).save().file(), {.field = "Buyer"});
  EXPECT_EQ(said(), "");
  for (const std::string blank : {"", "/V( )", "/V/Off", "/V[]"}) {
    signed_copy(
        Contract(form).add_entries(Contract::remark, "/Ff 2/TU(Your remark)" + blank).save().file(),
        {.field = "Buyer"});
    EXPECT_THAT(said(), HasSubstr("they are empty: Your remark;")) << blank;
  }
}

TEST_F(BeforeThePin, ASignatureFieldThatIsPassedOverIsNamed) {
  signed_copy(signed_copy(Contract().save().file(), {.field = "Buyer"}));
  EXPECT_THAT(said(), HasSubstr("empty: Seller; to sign in it, add --field 'Seller'"));
}

TEST_F(BeforeThePin, AnOfficeDocumentGetsASeparateFile) {
  const auto notices_on = [this](const char* name) {
    write_file(folder.path() / name, "PK");
    return listed(check({folder.path() / name}, signatory).notices).english();
  };
  EXPECT_THAT(notices_on("offer.DOCX"), HasSubstr("offer.DOCX.p7s"));
  EXPECT_THAT(notices_on("offer.odt"), HasSubstr("send the two together"));
  EXPECT_EQ(notices_on("offer.zip"), "");
}

TEST_F(BeforeThePin, AResultPastOurOwnLimitsIsToldAndNotMadeToLast) {
  std::string file = signed_copy(with_objects("", one_page()));
  for (int revision = 0; revision < 1000; ++revision) {
    file = with_objects(std::move(file), {{900, "0"}});
  }
  signed_copy(file);
  EXPECT_THAT(said(), HasSubstr("cannot check the result"));
  EXPECT_THAT([&] { signed_copy(file, {.must_be_checkable = true}); },
              ::testing::ThrowsMessage<Error>(HasSubstr("limit of 1000 revisions")));
}

}  // namespace
}  // namespace belpic::test
