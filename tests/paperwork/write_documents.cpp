// Writes signed files for the shell tests and the benchmark, with their root.pem.
// Usage: write-documents FOLDER NAME...

#include <iostream>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "paperwork/pdf.hpp"
#include "simulator/responder.hpp"
#include "simulator/revocation_list.hpp"

namespace belpic::test {
namespace {

using simulator::Key;
using simulator::Purpose;

/// With keys as on today's cards.
struct Office {
  Holder root{"Test Root", Key::ec(384)};
  Holder authority{"Test CA", root, Purpose::authority, {}, Key::ec(384)};
  Holder ann{"Ann", authority, Purpose::signature, {}, Key::ec(384)};

  [[nodiscard]] Contract signed_times(int count, const std::string& text = "") const {
    Contract contract;
    contract.add_entries(Contract::catalogue, "/Lang(" + text + ')');
    while (count-- > 0) {
      contract.sign(contract.add_signature_field(), signature_by(ann));
    }
    return contract;
  }

  [[nodiscard]] Bytes list_with_ann(std::size_t others) const {
    return make_revocation_list(authority.party,
                                {{{ann.certificate, std::chrono::days(7)}}, {}, others});
  }

  [[nodiscard]] Bytes answer_on_ann(simulator::Standing standing) const {
    simulator::Responder responder(authority.party);
    responder.standing = standing;
    return responder.answer_on(ann.certificate, authority.certificate);
  }

  [[nodiscard]] std::string lasting() const {
    const simulator::Timestamper clock(root.party);
    Contract contract;
    contract.sign(Contract::buyer, signature_by(ann));
    contract.sign(contract.add_signature_field(), timestamp_by(clock));
    const simulator::Responder on_root(root.party);
    return contract
        .store("/OCSPs", {answer_on_ann(simulator::Standing::good),
                          on_root.answer_on(authority.certificate, root.certificate),
                          on_root.answer_on(clock.certificate, root.certificate)})
        .save()
        .file();
  }

  [[nodiscard]] std::string stamp_over_text() const {
    Contract contract = signed_times(1);
    const std::string look = contract.add(drawing_of("1 g 0 0 200 50 re f"));
    return contract
        .sign(contract.add_signature_field("/Rect[60 740 260 790]/AP<</N " + look + ">>"),
              signature_by(ann))
        .file();
  }

  [[nodiscard]] std::string named(const std::filesystem::path& name) const {
    constexpr std::size_t twenty_megabytes = 600'000;
    const std::string kind = name.stem();
    const std::size_t dash = kind.find('-');
    const int count = dash == std::string::npos ? 1 : std::stoi(kind.substr(dash + 1));
    const std::map<std::string, std::function<std::string()>> makers{
        {"plain", [&] { return signed_times(count, name).file(); }},
        {"locked",
         [&] {
           Contract contract;
           contract.protection.emplace("s\xE9same");
           return contract.sign(Contract::buyer, signature_by(ann)).file();
         }},
        {"lasting", [&] { return lasting(); }},
        {"covered", [&] { return stamp_over_text(); }},
        {"changed",
         [&] { return signed_times(1).replace(Contract::content, "100", "900").save().file(); }},
        {"listed",
         [&] {
           return signed_times(count)
               .store("/CRLs", {list_with_ann(twenty_megabytes)})
               .save()
               .file();
         }},
        {"revoked",
         [&] {
           return signed_times(1)
               .store("/OCSPs", {answer_on_ann(simulator::Standing::revoked)})
               .save()
               .file();
         }},
        {"envelope", [&] {
           return signed_data(
               {"I agree.", ann.chain, signer_info(ann, "I agree."), string_of(list_with_ann(3))});
         }}};
    return makers.at(kind.substr(0, dash))();
  }
};

}  // namespace
}  // namespace belpic::test

int main(int count, char** arguments) try {
  using namespace belpic;
  const test::Office office;
  const std::filesystem::path folder = count > 1 ? arguments[1] : ".";
  write_file(folder / "root.pem", simulator::to_pem(office.root.certificate));
  for (int index = 2; index < count; ++index) {
    write_file(folder / arguments[index], office.named(arguments[index]));
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
