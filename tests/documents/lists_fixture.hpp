#pragma once

#include "base/time_text.hpp"
#include "fixture.hpp"
#include "lists/update.hpp"
#include "simulator/loopback_server.hpp"
#include "simulator/trusted_list.hpp"

namespace belpic::test {

using simulator::TrustedList;
using std::chrono::days;

/// A commission and two countries, whose lists a server on loopback gives.
class ListsTest : public VerdictTest {
 protected:
  ListsTest() {
    setenv("no_proxy", "127.0.0.1", 1);
    setenv("XDG_CACHE_HOME", data.path().c_str(), 1);
    unsetenv("BELPIC_CACHE");
    isolation::start_nursery();
    server.emplace([this](std::string_view head, ByteView /*body*/) {
      const std::string path(split(head, " ").at(1));
      asked.push_back(path);
      return served.contains(path) ? simulator::http_ok("text/xml", served[path])
                                   : "HTTP/1.0 404 No\r\n\r\n";
    });
    scheme = {at("/eu.xml"),
              "https://journal.example/1",
              {lists::fingerprint_of(commission.certificate)}};
    european.territory = "EU";
    european.notices_and_pivots = {scheme.notice};
    european.pointers = {{"BE", at("/be"), {belgium.certificate}},
                         {"NL", at("/nl"), {netherlands.certificate}}};
    dutch.territory = "NL";
    dutch.services.emplace_back().certificate = issuer.certificate;
    terms = {.trust_folders = {store}};
  }

  [[nodiscard]] std::string at(const std::string& path) const { return server->address() + path; }

  static std::string signed_list(const TrustedList& list, const Holder& signer) {
    return list.signed_by(signer.party.key, signer.certificate);
  }

  void publish() {
    served["/eu.xml"] = signed_list(european, commission);
    served["/be"] = signed_list(belgian, belgium);
    served["/nl"] = signed_list(dutch, netherlands);
  }

  /// What failed, or nothing.
  std::string update() try {
    outcome =
        lists::update(store, scheme, lists::from_the_web(scheme), [](std::size_t, std::size_t) {});
    std::string failures;
    for (const auto& [territory, why] : outcome.failed) {
      failures += territory + ": " + why.english();
    }
    return failures;
  } catch (const Error& error) {
    return error.what();
  }

  void install() {
    publish();
    ASSERT_EQ(update(), "");
  }

  /// Under the Dutch issuer, with those of the EU's statements.
  [[nodiscard]] Holder signer_with(
      const std::vector<std::string>& statements, simulator::Particulars particulars = {},
      simulator::Purpose purpose = simulator::Purpose::signature) const {
    if (!statements.empty()) {
      particulars.extensions.push_back(simulator::qualified_statements(statements));
    }
    Holder signer("Daan", issuer, purpose, particulars);
    signer.chain = string_of(signer.certificate);
    return signer;
  }

  /// `trusted qualified_seal`: the check of its issuer, and its qualification.
  [[nodiscard]] std::string standing(const std::string& document) const {
    const verifying::JudgedSignature first = judged(document).signatures.at(0);
    return fmt::format("{} {}", name_of(first.checks.issuer.code),
                       name_of(first.qualification.kind));
  }
  [[nodiscard]] std::string standing(const Holder& signer) const {
    return standing(enveloped(signer, "text"));
  }

  Holder commission{"Commission"};
  Holder belgium{"Belgium"};
  Holder netherlands{"Netherlands"};
  Holder issuer{"Dutch CA", root,
                simulator::Purpose::authority};  ///< Its root is not trusted here.
  TrustedList european;
  TrustedList belgian;
  TrustedList dutch;
  TemporaryFolder data;
  trust::Folder store{data.path() / "trust"};
  lists::Scheme scheme;
  lists::UpdateOutcome outcome;
  std::map<std::string, std::string> served;
  std::vector<std::string> asked;
  std::optional<simulator::LoopbackServer> server;
};

}  // namespace belpic::test
