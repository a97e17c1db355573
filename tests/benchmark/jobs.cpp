#include "jobs.hpp"

#include "support/private_desk.hpp"
#include "support/process.hpp"

namespace belpic::test {

std::vector<Job> jobs_for(const simulator::SimulatedCard& card) {
  using simulator::Traffic;
  const bool newer = card.contents().applet == Applet::v1_8;
  const auto budget = [newer](Traffic for_1_8, Traffic for_1_7) {
    return newer ? for_1_8 : for_1_7;
  };
  const auto size_of = [&](std::initializer_list<std::string> paths) {
    std::size_t total = 0;
    for (const std::string& path : paths) {
      total += path.starts_with("DF00") ? certificate_on(card, path).size()
                                        : card.contents().files.at(path).size();
    }
    return total;
  };
  const std::size_t certificates =
      size_of({"DF005038", "DF005039", "DF00503A", "DF00503B", "DF00503C"});
  const std::size_t pin_digest_and_signature = newer ? 8 + 48 + 96 : 8 + 32 + 256;
  const std::size_t serial_label_and_tries = 16 + 6 + 1;

  const std::string tool = "pkcs11-tool --module \"$MODULE\" ";
  const std::string sign = "echo message | " + tool + "--sign --pin 1234 -m " +
                           (newer ? "ECDSA-SHA384" : "SHA256-RSA-PKCS") + " --id ";
  return {
      {"`pkcs11-tool -T`", tool + "-T", budget({3, 130}, {4, 130}), serial_label_and_tries, true},
      {"`pkcs11-tool -O`", tool + "-O", budget({45, 6300}, {55, 8700}), certificates, true},
      {"`ssh-keygen -D`", "ssh-keygen -D \"$MODULE\"", budget({45, 6300}, {55, 8700}), certificates,
       true},
      {"log in and sign, authentication key", sign + "02", budget({24, 1000}, {25, 1200}),
       pin_digest_and_signature, true},
      {"log in and sign, qualified key", sign + "03", budget({28, 1100}, {29, 1300}),
       pin_digest_and_signature, true},
      {"the `surname` data object", tool + "--read-object --type data --label surname",
       budget({6, 380}, {6, 300}), size_of({"DF014031"}), false},
      {"identity, address, photo, both signatures, Cert#8",
       shell_word(BELPIC_BUILD_DIR "/tests/client") +
           " DATA_FILE ADDRESS_FILE PHOTO_FILE SIGN_DATA_FILE SIGN_ADDRESS_FILE CERT_RN_FILE",
       budget({36, 4900}, {39, 5600}),
       size_of({"DF014031", "DF014032", "DF014033", "DF014034", "DF014035", "DF00503C"}), false},
  };
}

std::vector<Job> warm_jobs() {
  const std::string fill =
      "echo 'app default { framework pkcs15 { use_file_caching = yes; } }' >opensc.conf; "
      "pkcs11-tool --module \"$MODULE\" --login --pin 1234 -O";
  const std::string login = shell_word(BELPIC_SOURCE_DIR "/tests/benchmark/login.sh");
  const std::string fill_and_serve = fill + "; " + login + " prepare";
  return {{"`ssh-keygen -D`", "ssh-keygen -D \"$MODULE\"", {11, 480}, 0, true, fill},
          {"a whole `ssh` login", login + " ssh", {}, 0, true, fill_and_serve},
          {"a TLS login through NSS", login + " tls", {}, 0, true, fill_and_serve}};
}

Measurement measure(const Job& job, const std::string& module, const CardPtr& card,
                    simulator::ReaderModel reader) {
  PrivateDesk desk;
  simulator::SimulatedReader& counted = desk.add_reader(std::move(reader));
  desk.start_service();
  desk.insert(0, card);
  const TemporaryFolder home;
  const std::string setting = "cd " + shell_word(home.path()) +
                              "; unset BELPIC_CACHE; export MODULE=" + shell_word(module) +
                              " BUILD=" + shell_word(BELPIC_BUILD_DIR) +
                              " XDG_CACHE_HOME=$PWD OPENSC_CONF=$PWD/opensc.conf; exec 2>&1; ";
  if (!job.preparation.empty()) {
    run(setting + job.preparation);
    desk.insert(0, card);
    counted.take_traffic();
  }
  const auto start = std::chrono::steady_clock::now();
  const int code = run(setting + job.command).exit_code;
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  const Measurement measurement{code == 0, counted.take_traffic(), time.count()};
  desk.remove(0);
  return measurement;
}

}  // namespace belpic::test
