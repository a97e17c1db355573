#include "viewer/card_monitor.hpp"

#include <algorithm>

#include "crypto/digest.hpp"
#include "library/card_internals.hpp"

namespace belpic::viewer {
namespace {

/// For a card that failed, or that another program held.
constexpr std::chrono::seconds time_between_tries{2};

/// Each reading can cost one of the chip's limited challenges.
constexpr int most_attempts = 3;

constexpr int challenges_per_insertion = 20;

Bytes mark_of(const report::Reading& reading) {
  crypto::Hasher hasher(crypto::Hash::sha256);
  for (const auto& [tag, value] : reading.holder.identity.raw()) {
    hasher.update(value);
  }
  return hasher.finish();
}

}  // namespace

const Assessment* Sight::revocation() const {
  const auto found = std::ranges::find(reading.checks, "revocation", &Assessment::name);
  return found == reading.checks.end() ? nullptr : &*found;
}

std::vector<std::string> Sight::other_readers() const {
  std::vector<std::string> others = readers_with_cards;
  std::erase(others, reader);
  return others;
}

void add_revocation(report::Reading& reading, const std::vector<Certificate>& roots) {
  const std::string number =
      reading.holder.identity.text(IdentityTag::national_number).substr(0, 254);
  Bytes identity{static_cast<std::uint8_t>(IdentityTag::national_number),
                 static_cast<std::uint8_t>(number.size())};
  identity.insert(identity.end(), number.begin(), number.end());
  std::map<CardFile, Bytes> files{{CardFile::identity, identity}};
  for (const auto& [file, certificate] : reading.certificates) {
    files[file] = certificate.der;
  }
  std::erase_if(reading.checks, [](const Assessment& check) { return check.name == "revocation"; });
  Card copy = Card::from_files(files);
  reading.checks.push_back(CardInternals::check_revocation(copy, roots));
}

CardMonitor::CardMonitor(MonitorSettings settings) : settings_(std::move(settings)) {
  thread_ = std::thread([this] {
    watcher_.wait_until([this] {
      follow_readers();
      has_looked_ = true;
      return false;
    });
  });
}

CardMonitor::CardMonitor(MonitorSettings settings, report::Source copy)
    : settings_(std::move(settings)) {
  read(std::move(copy));
}

CardMonitor::CardMonitor(MonitorSettings settings, const Error& problem)
    : settings_(std::move(settings)) {
  show({.stage = Sight::Stage::problem, .problem = Failure(problem)});
}

CardMonitor::~CardMonitor() {
  watcher_.stop();
  if (thread_.joinable()) {
    thread_.join();
  }
}

CardMonitor::SightPointer CardMonitor::look(const SightPointer& known,
                                            std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, patience, [&] { return sight_ != known; });
  return sight_;
}

MonitorSettings CardMonitor::settings() {
  const std::scoped_lock lock(mutex_);
  return settings_;
}

void CardMonitor::choose(std::string reader, bool is_online) {
  const std::scoped_lock lock(mutex_);
  settings_.chosen_reader = std::move(reader);
  settings_.is_online = is_online;
}

void CardMonitor::check_online() {
  const SightPointer sight = look();
  if (sight->stage != Sight::Stage::card && sight->stage != Sight::Stage::asking) {
    return;
  }
  report::Reading reading = sight->reading;
  add_revocation(reading, settings().roots);
  amend(sight->visit, [&](Sight& now) {
    Assessment& answer = reading.checks.back();
    if (answer.status == CheckStatus::failed) {
      bad_news_[mark_of(reading)] = answer;
    } else if (answer.status == CheckStatus::ok) {
      bad_news_.erase(mark_of(reading));
    } else if (bad_news_.contains(mark_of(reading))) {
      answer = bad_news_[mark_of(reading)];
    }
    now.reading = std::move(reading);
    now.stage = Sight::Stage::card;
  });
}

void CardMonitor::try_again() {
  const std::scoped_lock lock(mutex_);
  ++retries_;
}

void CardMonitor::note_pin(std::uint64_t visit, const PinStatus& pin) {
  if (const auto known = look()->pin; !known || known->tries_left != pin.tries_left) {
    amend(visit, [&pin](Sight& now) { now.pin = pin; });
  }
}

bool CardMonitor::take_challenge() {
  const std::scoped_lock lock(mutex_);
  const bool is_left = challenges_taken_ < challenges_per_insertion;
  challenges_taken_ += is_left ? 1 : 0;
  return is_left;
}

void CardMonitor::renew_challenges() {
  const std::scoped_lock lock(mutex_);
  challenges_taken_ = 0;
}

bool CardMonitor::take_stock() {
  std::unique_lock lock(mutex_);
  Situation now{{}, settings_.chosen_reader, retries_};
  lock.unlock();
  std::vector<std::string> names;
  for (const token::ReaderView& reader : finder_.wanted_readers()) {
    now.cards[names.emplace_back(reader.name)] = reader.card;
  }
  now.chosen_reader = now.cards.contains(now.chosen_reader) ? now.chosen_reader : "";
  if (now == situation_) {
    return !shown_ && attempts_ < most_attempts && std::chrono::steady_clock::now() >= next_try_;
  }
  situation_ = now;
  attempts_ = 0;
  all_readers_ = names;
  readers_with_cards_ = finder_.candidates();
  const bool stays = shown_ && now.cards[shown_->name] == shown_->card &&
                     (now.chosen_reader.empty() || now.chosen_reader == shown_->name);
  if (stays) {
    amend(visits_, [this](Sight& sight) {
      sight.all_readers = all_readers_;
      sight.readers_with_cards = readers_with_cards_;
    });
  } else if (std::exchange(shown_, std::nullopt)) {
    show({});
  }
  return !stays;
}

void CardMonitor::follow_readers() {
  try {
    if (!take_stock()) {
      return;
    }
    next_try_ = std::chrono::steady_clock::now() + time_between_tries;
    shown_ = situation_.chosen_reader.empty()
                 ? finder_.find()->reader()
                 : token::Finder(situation_.chosen_reader).find()->reader();
    ++attempts_;
    read({Card::open(shown_->name)});
  } catch (const Error& error) {
    shown_.reset();
    const bool has_left = error.code() == ErrorCode::card_removed;
    const Failure problem(has_left ? ErrorCode::no_card : error.code(), message_of(error));
    if (const SightPointer before = look();
        !before->problem || before->problem->code() != problem.code() ||
        before->all_readers != all_readers_ || before->readers_with_cards != readers_with_cards_) {
      show({.stage = Sight::Stage::problem, .problem = problem});
    }
  }
}

void CardMonitor::read(report::Source source) {
  Sight sight{.stage = Sight::Stage::reading,
              .visit = ++visits_,
              .is_newly_inserted = has_looked_ && attempts_ <= 1,
              .reader = shown_ ? shown_->name : ""};
  // A card that has failed before must not seem to come and go at each try.
  if (attempts_ <= 1) {
    show(sight);
    source.card.on_progress([&](CardFile file, std::size_t) {
      if (std::exchange(sight.now_reading, file) != file) {
        show(sight);
      }
    });
  }
  try {
    sight.name = report::Reading{.holder = {source.card.identity().value_or(Identity())}}.name();
  } catch (const Error& error) {
    if (error.code() != ErrorCode::bad_input) {  // A damaged file shows in the checks.
      throw;
    }
  }
  report::Reading reading = read_everything(source, settings().roots);
  read_certificates(source.card, reading);
  sight.pin = shown_ ? std::optional(source.card.pin_status()) : std::nullopt;
  sight.files = shown_ ? CardInternals::all_files(source.card) : library::DumpFiles();
  renew_challenges();
  recall_bad_news(reading);
  sight.reading = std::move(reading);
  const bool is_online = settings().is_online;
  sight.stage = is_online ? Sight::Stage::asking : Sight::Stage::card;
  show(sight);
  if (is_online) {
    // Apart, so that a card which leaves meanwhile is gone from the page at once.
    forget_finished(questions_);
    questions_.push_back(std::async(std::launch::async, &CardMonitor::check_online, this));
  }
}

void CardMonitor::recall_bad_news(report::Reading& reading) {
  const std::scoped_lock lock(mutex_);
  if (const auto known = bad_news_.find(mark_of(reading)); known != bad_news_.end()) {
    reading.checks.push_back(known->second);
  }
}

void CardMonitor::show(Sight sight) {
  sight.all_readers = all_readers_;
  sight.readers_with_cards = readers_with_cards_;
  sight.is_chosen_reader_empty =
      !situation_.chosen_reader.empty() && !situation_.cards[situation_.chosen_reader];
  const std::scoped_lock lock(mutex_);
  sight_ = std::make_shared<Sight>(std::move(sight));
  changed_.notify_all();
}

void CardMonitor::amend(std::uint64_t visit, const std::function<void(Sight&)>& change) {
  const std::scoped_lock lock(mutex_);
  if (sight_->visit == visit) {
    const auto changed = std::make_shared<Sight>(*sight_);
    change(*changed);
    sight_ = changed;
    changed_.notify_all();
  }
}

}  // namespace belpic::viewer
