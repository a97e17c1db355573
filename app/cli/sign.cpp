#include <algorithm>
#include <set>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "cli/card_options.hpp"
#include "cli/subcommands.hpp"
#include "signing/signing.hpp"
#include "token/finder.hpp"

namespace belpic::cli {
namespace {

struct SignOptions {
  std::vector<std::string> files;
  std::optional<std::string> output;
  CardOptions card;
  signing::Request common;
};

/// The card's qualified key, and the holder who is asked before each use of it.
class Pen {
 public:
  explicit Pen(const CardOptions& options) {
    token::Finder finder(options.reader.value_or(""));
    token_ = options.wait ? finder.wait(std::nullopt) : finder.find();
    const std::vector<token::Key> keys = token_->directory().keys();
    const auto key = std::ranges::find(keys, true, &token::Key::needs_consent);
    if (key == keys.end() || !token_->directory().certificate(key->certificate.path)) {
      throw Error(ErrorCode::unsupported,
                  sentence("this card has no signature key; a minor's card has none"));
    }
    key_ = *key;
    signatory_ = {*token_->directory().certificate(key_.certificate.path),
                  token_->holder_files().file(CardFile::ca_certificate)};
  }

  [[nodiscard]] const signing::Signatory& signatory() const { return signatory_; }

  [[nodiscard]] std::string name() const {
    const crypto::Certificate& own = signatory_.certificate;
    const std::string whole(
        trimmed(subject_attribute(own, "GN") + ' ' + subject_attribute(own, "SN")));
    return whole.empty() ? own.subject.common_name : whole;
  }

  Bytes sign(const std::string& file, crypto::Hash hash, ByteView digest) {
    const PinStatus status{token_->login().count_tries(), token_->login().has_pinpad()};
    require_unblocked(status);
    tell(tr("You are about to sign {} as {}.", {file, name()}));
    tell(
        tr("This signature is legally binding, and it shows your national number to whoever gets "
           "it."));
    const token::Message message{
        key_.type == pkcs15::KeyType::ec ? token::Scheme::ecdsa : token::Scheme::rsa_pkcs1, hash,
        to_bytes(digest)};
    if (prepare_for_pin(status)) {
      return token_->signer().sign_with_pin(key_, message, nullptr);
    }
    const Pin pin(read_secret(tr("PIN:")).view());
    return token_->signer().sign_with_pin(key_, message, &pin);
  }

 private:
  std::unique_ptr<token::Token> token_;
  token::Key key_;
  signing::Signatory signatory_;
};

template <class Work>
auto about_file(const std::string& file, Work work) {
  try {
    return work();
  } catch (const Error& error) {
    throw Error(error.code(), file + ": " + error.what(), error.tries_left());
  }
}

signing::Request request_for(const std::string& file, const SignOptions& options, const Pen& pen) {
  signing::Request request = options.common;
  request.input = file;
  request.output = options.output;
  request.time = std::chrono::system_clock::now();
  request.stamp_lines = {tr("Digitally signed by"), pen.name(), local_time(request.time)};
  return request;
}

/// So that the third file is not refused after two PINs.
void check_all(const SignOptions& options, const Pen& pen) {
  std::set<std::filesystem::path> outputs;
  for (const std::string& file : options.files) {
    const auto output =
        about_file(file, [&] { return check(request_for(file, options, pen), pen.signatory()); });
    if (!outputs.insert(weakly_canonical(absolute(output))).second) {
      throw Error(ErrorCode::bad_input,
                  sentence("two files would both be signed as {}; with several, -o takes a folder",
                           {output}));
    }
  }
}

Exit sign_files(const SignOptions& options) {
  Pen pen(options.card.for_one_card(true));
  if (options.files.size() > 1) {
    check_all(options, pen);
  }
  Exit exit = Exit::fine;
  for (const std::string& file : options.files) {
    StatusLine line;
    const signing::Outcome outcome = about_file(file, [&] {
      return sign(
          request_for(file, options, pen), pen.signatory(),
          [&](crypto::Hash hash, ByteView digest) { return pen.sign(file, hash, digest); },
          [&](std::uint64_t done, std::uint64_t total) {
            line.show(done == total ? ""
                                    : tr("Reading {}... {}%",
                                         {printable(file), std::to_string(100 * done / total)}));
          });
    });
    print(tr("Signed: {}", {printable(outcome.output.string())}) + '\n');
    if (outcome.timestamp_failure) {
      complain(tr("the signature stands, but has no timestamp: {}",
                  {report::translated(*outcome.timestamp_failure)}));
      exit = Exit::check_failed;
    }
  }
  return exit;
}

}  // namespace

void declare_sign(const Command& belpic) {
  const Command command = belpic.subcommand("sign", "Sign a PDF, or any file, with legal force");
  auto& options = command.options<SignOptions>();
  command.one_or_more("FILE", options.files,
                      "A PDF becomes NAME-signed.pdf; anything else gets NAME.p7s");
  command.option("-o,--output", "OUT", options.output,
                 "Where the result goes: a new file, or a folder");
  command.option("--reason", "TEXT", options.common.reason, "Why you sign; for a PDF");
  command.option("--field", "NAME", options.common.field,
                 "Fill this empty signature field of a PDF");
  command.number("--stamp", "PAGE", options.common.stamp_page,
                 "Show your name and the date on this page");
  command.option("--timestamp", "URL", options.common.timestamp_address,
                 "Add a timestamp from this RFC 3161 service");
  options.card.declare(command);
  command.action([&options] { return sign_files(options); });
}

}  // namespace belpic::cli
