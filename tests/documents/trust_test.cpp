#include "trust/trust.hpp"

#include "fixture.hpp"
#include "identity/belgian_roots.hpp"

namespace belpic::test {
namespace {

using simulator::Purpose;

class Issuers : public VerdictTest {
 protected:
  [[nodiscard]] Code issuer_of(const Holder& signer) const {
    return judged(enveloped(signer, "text")).signatures.at(0).checks.issuer.code;
  }
};

TEST_F(Issuers, AreToldApartByTheirKeysAndNotTheirNames) {
  const Holder namesake("Test Root");
  EXPECT_EQ(issuer_of(Holder("Eve", namesake)), Code::unknown_issuer);
  terms.extra_roots = {namesake.certificate, root.certificate};
  EXPECT_EQ(issuer_of(Holder("Eve", namesake)), Code::trusted);
  EXPECT_EQ(issuer_of(ann), Code::trusted);
  Holder under_second("Carl", Holder("CA", root, Purpose::authority));
  under_second.chain = Holder("CA", root, Purpose::authority).chain + under_second.chain;
  EXPECT_EQ(issuer_of(under_second), Code::trusted);
}

TEST_F(Issuers, AreNamedOnceIfTheyAreTheAnchorThemselves) {
  const auto words_for = [this](const Holder& signer) {
    return judged(enveloped(signer, "text")).signatures.at(0).checks.issuer.reason.english();
  };
  const Holder authority("CA", root, Purpose::authority);
  Holder carl("Carl", authority);
  carl.chain += string_of(authority.certificate);
  EXPECT_EQ(words_for(carl), "the certificate comes from CA, under Test Root");
  terms.extra_roots = {authority.certificate};
  EXPECT_EQ(words_for(carl), "the certificate comes from CA");
}

TEST_F(Issuers, AFilesOwnRootProvesNothingAndIsNoFraudEither) {
  terms.extra_roots.clear();
  ann.chain += string_of(root.certificate);
  EXPECT_THAT(verdict(enveloped(ann, "text")), StartsWith("undecided unknown_issuer"));
  terms.extra_roots = {ann.certificate};
  EXPECT_EQ(issuer_of(ann), Code::trusted);
}

TEST_F(Issuers, MustHaveBeenAllowedToIssue) {
  EXPECT_EQ(issuer_of(Holder("Eve", ann)), Code::unknown_issuer);
  const auto under_authority_for = [this](const std::string& domain) {
    const Holder narrow(
        "CA", root, Purpose::authority,
        {.extensions = {{"nameConstraints", "critical,permitted;email:" + domain}}});
    return issuer_of(Holder("Eve", narrow, Purpose::signature,
                            {.extensions = {{"subjectAltName", "email:eve@example.org"}}}));
  };
  EXPECT_EQ(under_authority_for("example.org"), Code::trusted);
  EXPECT_EQ(under_authority_for("example.com"), Code::unknown_issuer);
  EXPECT_EQ(issuer_of(Holder("Login", root, Purpose::authentication)), Code::not_for_signing);
}

TEST_F(Issuers, MayMarkOnlyAnExtensionThatWeKnowAsCritical) {
  const auto with_critical = [this](const char* name) {
    return issuer_of(Holder("Ann", root, Purpose::signature,
                            {.extensions = {{name, "critical,DER:300A3008060604008E460101"}}}));
  };
  EXPECT_EQ(with_critical("1.3.6.1.5.5.7.1.3"), Code::trusted);
  EXPECT_EQ(with_critical("2.999.1"), Code::unknown_issuer);
}

TEST_F(Issuers, OneThatWasCertifiedAgainCountsByTheCertificateThatIsInDate) {
  const Holder renewed("CA", root, Purpose::authority);
  Holder signer("Ann", renewed);
  signer.chain =
      Holder("CA", root, Purpose::authority, {.is_expired = true}, renewed.party.key).chain +
      signer.chain;
  EXPECT_THAT(verdict(enveloped(signer, "text")), StartsWith("valid"));
}

TEST(BuiltInRoots, VouchForRealBelgianCertificatesAndNoOthers) {
  if (!exists(shared_folder())) {
    GTEST_SKIP() << "no specimens";
  }
  const auto specimen = [](const std::string& name) {
    return read_file(shared_folder() / "specimens" / (name + ".der"), 8192);
  };
  const trust::Trust belgium({});
  const auto paths_of = [&belgium](const Bytes& der, const Bytes& other) {
    crypto::CertificatePool pool;
    pool.add(der);
    pool.add(other);
    return belgium.paths_of(pool.all().front(), pool).size();
  };
  for (const char* const name : {"belgian-pki/citizen-ca", "belgian-pki/foreigner-ca",
                                 "ocsp/citizenca201803-under-ca4", "ocsp/timestampca-under-ca6"}) {
    EXPECT_EQ(paths_of(specimen(name), {}), 1U) << name;
    EXPECT_EQ(paths_of(specimen(name), specimen("belgian-pki/root-ca6")), 1U) << name;
  }
  for (const std::string name : {"root-ca2", "root-ca3", "root-ca4", "root-ca4b", "root-ca6"}) {
    const auto real = crypto::parse_certificate(specimen("belgian-pki/" + name));
    EXPECT_TRUE(std::ranges::any_of(identity::belgian_roots(), [&](const auto& known) {
      return from_hex(known.name) == real.subject.der &&
             from_hex(known.public_key_info) == real.public_key_info;
    })) << name;
  }
  EXPECT_EQ(paths_of(issuer_for(Applet::v1_8).root_certificate(), {}), 0U);
}

}  // namespace
}  // namespace belpic::test
