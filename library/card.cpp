#include "belpic/card.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "identity/checks.hpp"
#include "identity/dates.hpp"
#include "identity/fields.hpp"
#include "library/card_internals.hpp"
#include "online/revocation.hpp"
#include "token/finder.hpp"
#include "token/parsing.hpp"

namespace belpic {

namespace {

auto files_to_check(Card& card) {
  return [&card](CardFile which) -> std::optional<Bytes> {
    try {
      return card.file(which);
    } catch (const token::DamagedFile&) {
      return Bytes();  // It is there, so its check fails rather than is skipped.
    }
  };
}

std::vector<crypto::Certificate> parsed(const std::vector<Certificate>& roots) {
  std::vector<crypto::Certificate> all;
  std::ranges::transform(roots, std::back_inserter(all), [](const Certificate& root) {
    return crypto::parse_certificate(root.der);
  });
  return all;
}

}  // namespace

struct Card::State {
  std::unique_ptr<token::Token> token;  ///< Null for a dump.
  library::DumpFiles dump;
  std::function<void(CardFile, std::size_t)> progress;

  [[nodiscard]] token::Login& login() const {
    if (!token) {
      throw Failure(ErrorCode::unsupported, sentence("a dump has no PIN"));
    }
    return token->login();
  }
};

Card::Card(std::unique_ptr<State> state) : state_(std::move(state)) {}
Card::Card(Card&& other) noexcept = default;
Card& Card::operator=(Card&& other) noexcept = default;
Card::~Card() = default;

Card Card::open(std::string_view reader) {
  return Card(std::make_unique<State>(State{token::Finder(reader).find()}));
}

Card Card::wait(std::string_view reader, std::optional<std::chrono::milliseconds> timeout) {
  return Card(std::make_unique<State>(State{token::Finder(reader).wait(timeout)}));
}

Card Card::open_dump(const std::filesystem::path& folder) {
  return from_files(library::read_dump(folder));
}

Card Card::from_files(std::map<CardFile, Bytes> files) {
  return Card(std::make_unique<State>(State{.dump = std::move(files)}));
}

void Card::on_progress(std::function<void(CardFile, std::size_t)> progress) {
  state_->progress = std::move(progress);
}

std::optional<Identity> Card::identity() {
  const auto contents = file(CardFile::identity);
  return contents ? std::optional(Identity::parse(*contents)) : std::nullopt;
}

std::optional<Address> Card::address() {
  const auto contents = file(CardFile::address);
  return contents ? std::optional(Address::parse(*contents)) : std::nullopt;
}

std::optional<Bytes> Card::photo() {
  return file(CardFile::photo);
}

std::optional<Certificate> Card::certificate(CardFile which) {
  const auto contents = file(which);
  return contents ? std::optional(Certificate::from_der(*contents)) : std::nullopt;
}

std::optional<Bytes> Card::file(CardFile which) {
  if (!state_->token) {
    const auto found = state_->dump.find(which);
    return found == state_->dump.end() ? std::nullopt : std::optional(found->second);
  }
  return state_->token->holder_files().file(which, [&](std::size_t bytes) {
    if (state_->progress) {
      state_->progress(which, bytes);
    }
  });
}

Holder Card::read_fields(const std::vector<std::string>& labels) {
  std::vector<identity::Field> fields;
  std::ranges::transform(labels, std::back_inserter(fields), identity::field_named);
  const auto from_whole_file = [this](const identity::Field& field) {
    return identity::value_of(field.file == CardFile::identity
                                  ? Holder{.identity = identity().value_or(Identity())}
                                  : Holder{.address = address().value_or(Address())},
                              field);
  };
  const bool by_record = state_->token && state_->token->chip().reads_records;
  identity::HolderBuilder holder;
  for (const identity::Field& field : fields) {
    if (auto value =
            by_record ? state_->token->holder_files().record(field) : from_whole_file(field)) {
      holder.add(field, std::move(*value));
    }
  }
  return holder.build();
}

std::vector<Check> Card::verify(const std::vector<Certificate>& extra_roots,
                                std::optional<Date> today) {
  return in_english(CardInternals::verify(*this, extra_roots, today));
}

std::vector<Assessment> CardInternals::verify(Card& card, const std::vector<Certificate>& roots,
                                              std::optional<Date> today) {
  identity::Evidence evidence{.file = files_to_check(card),
                              .trusted_roots = parsed(roots),
                              .today = today.value_or(identity::today())};
  if (token::Token* const token = card.state_->token.get()) {
    evidence.chip = token->chip().has_basic_key ? identity::Chip::with_basic_key
                                                : identity::Chip::without_basic_key;
    evidence.sign_challenge = [token](ByteView challenge) {
      return token->signer().sign_challenge(challenge);
    };
  }
  return identity::run_checks(evidence);
}

library::DumpFiles CardInternals::all_files(Card& card) {
  library::DumpFiles files;
  const bool lacks_key = card.state_->token && !card.state_->token->chip().has_basic_key;
  for (const auto& [file, name] : library::dump_names) {
    try {
      if (auto contents = file == CardFile::basic_key && lacks_key ? std::nullopt
                                                                   : files_to_check(card)(file)) {
        files[file] = std::move(*contents);
      }
    } catch (const Error& error) {
      const bool is_spare =
          file >= CardFile::authentication_certificate && file != CardFile::register_certificate;
      if (error.code() != ErrorCode::card_failure || !is_spare) {
        throw;
      }
    }
  }
  return files;
}

std::optional<Bytes> CardInternals::answer(Card& card, const library::Challenge& challenge) {
  token::Token* const token = card.state_->token.get();
  return token != nullptr && token->chip().has_basic_key
             ? token->signer().sign_challenge(challenge.for_chip())
             : std::nullopt;
}

std::vector<Assessment> CardInternals::verify(const Proof& proof,
                                              const library::Challenge& challenge,
                                              const std::vector<Certificate>& roots) {
  Card copy = Card::from_files(proof.files);
  const bool shows_key = proof.answer || proof.files.contains(CardFile::basic_key);
  return identity::run_checks(
      {.file = files_to_check(copy),
       .chip = shows_key ? identity::Chip::with_basic_key : identity::Chip::without_basic_key,
       .sign_challenge = [&proof](ByteView /*challenge*/) { return proof.answer; },
       .challenge = challenge.for_chip(),
       .trusted_roots = parsed(roots),
       .today = identity::today()});
}

Check Card::check_revocation(const std::vector<Certificate>& extra_roots) {
  return CardInternals::check_revocation(*this, extra_roots).in_english();
}

Assessment CardInternals::check_revocation(Card& card, const std::vector<Certificate>& roots) {
  return online::check_revocation(files_to_check(card), parsed(roots));
}

bool CardInternals::is_copy(const Card& card) {
  return !card.state_->token;
}

std::optional<std::uint8_t> CardInternals::graphics_version(Card& card) {
  const Bytes versions =
      is_copy(card) ? Bytes()
                    : card.state_->token->directory().token_info().personalisation_versions;
  return versions.empty() ? std::nullopt : std::optional(versions.front());
}

void Card::save_dump(const std::filesystem::path& folder) {
  library::write_dump(folder, [this](CardFile which) { return file(which); });
}

bool Card::is_present() {
  if (state_->token) {
    state_->token->poll();
  }
  return state_->token && !state_->token->is_gone();
}

PinStatus Card::pin_status() {
  return {state_->login().count_tries(), state_->login().has_pinpad()};
}

void Card::verify_pin(std::string_view pin) {
  const Pin checked(pin);
  state_->login().check_pin(&checked);
}

void Card::verify_pin() {
  state_->login().check_pin(nullptr);
}

void Card::change_pin(std::string_view old_pin, std::string_view new_pin) {
  const Pin old_checked(old_pin);
  const Pin new_checked(new_pin);
  state_->login().change_pin(&old_checked, &new_checked);
}

void Card::change_pin() {
  state_->login().change_pin(nullptr, nullptr);
}

bool is_verified(const std::vector<Check>& checks) {
  return !checks.empty() && std::ranges::all_of(checks, [](const Check& check) {
    return check.status == CheckStatus::ok ||
           (check.status == CheckStatus::skipped && check.name == "chip");
  });
}

}  // namespace belpic
