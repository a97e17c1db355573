#include "viewer/card_monitor.hpp"

#include <algorithm>

#include "library/card_internals.hpp"

namespace belpic::viewer {
namespace {

/// For a card that failed, or that another program held.
constexpr std::chrono::seconds time_between_tries{2};

}  // namespace

CardMonitor::CardMonitor(MonitorSettings settings) : settings_(std::move(settings)) {
  thread_ = std::thread([this] {
    watcher_.wait_until([this] {
      follow_readers();
      return false;
    });
  });
}

CardMonitor::CardMonitor(MonitorSettings settings, report::Source copy)
    : settings_(std::move(settings)) {
  read(std::move(copy), Attempt::first);
}

CardMonitor::CardMonitor(const Error& problem) {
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

void CardMonitor::check_online() {
  if (const SightPointer sight = look(); sight->stage == Sight::Stage::card) {
    add_revocation(*sight);
  }
}

void CardMonitor::follow_readers() {
  try {
    const std::vector<token::ReaderView> readers = readers_.list();
    if (shown_ && std::ranges::any_of(readers, [this](const token::ReaderView& one) {
          return one.name == shown_->name && one.card == shown_->card;
        })) {
      return;
    }
    std::vector<std::optional<token::Insertion>> cards;
    std::ranges::transform(readers, std::back_inserter(cards), &token::ReaderView::card);
    const auto now = std::chrono::steady_clock::now();
    const Attempt attempt = !shown_ && cards == last_tried_ ? Attempt::repeated : Attempt::first;
    if (std::exchange(shown_, std::nullopt)) {
      show({});
    } else if (attempt == Attempt::repeated && now < next_try_) {
      return;
    }
    last_tried_ = cards;
    next_try_ = now + time_between_tries;
    shown_ = finder_.find()->reader();
    read({Card::open(shown_->name)}, attempt);
  } catch (const Error& error) {
    shown_.reset();
    const bool has_left = error.code() == ErrorCode::card_removed;
    const Failure problem(has_left ? ErrorCode::no_card : error.code(), message_of(error));
    if (const SightPointer before = look();
        !before->problem || before->problem->code() != problem.code()) {
      show({.stage = Sight::Stage::problem, .problem = problem});
    }
  }
}

void CardMonitor::read(report::Source source, Attempt attempt) {
  Sight sight{.stage = Sight::Stage::reading, .visit = ++visits_};
  if (attempt == Attempt::first) {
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
  report::Reading reading = read_everything(source, settings_.roots);
  read_certificates(source.card, reading);
  sight.pin_tries = shown_ ? source.card.pin_status().tries_left : std::nullopt;
  sight.reading = std::move(reading);
  sight.stage = settings_.is_online ? Sight::Stage::asking : Sight::Stage::card;
  show(sight);
  if (!settings_.is_online) {
    return;
  }
  // Apart, so that a card which leaves meanwhile is gone from the page at once.
  forget_finished(questions_);
  questions_.push_back(
      std::async(std::launch::async, &CardMonitor::add_revocation, this, std::move(sight)));
}

// From the certificates at hand, so the card is left alone.
void CardMonitor::add_revocation(Sight sight) {
  const std::string number =
      sight.reading.holder.identity.text(IdentityTag::national_number).substr(0, 254);
  Bytes identity{static_cast<std::uint8_t>(IdentityTag::national_number),
                 static_cast<std::uint8_t>(number.size())};
  identity.insert(identity.end(), number.begin(), number.end());
  std::map<CardFile, Bytes> files{{CardFile::identity, identity}};
  for (const auto& [file, certificate] : sight.reading.certificates) {
    files[file] = certificate.der;
  }
  std::erase_if(sight.reading.checks,
                [](const Assessment& check) { return check.name == "revocation"; });
  Card copy = Card::from_files(files);
  sight.reading.checks.push_back(CardInternals::check_revocation(copy, settings_.roots));
  sight.stage = Sight::Stage::card;
  const std::scoped_lock lock(mutex_);
  if (sight_->visit == sight.visit) {
    sight_ = std::make_shared<Sight>(std::move(sight));
    changed_.notify_all();
  }
}

void CardMonitor::show(Sight sight) {
  const std::scoped_lock lock(mutex_);
  sight_ = std::make_shared<Sight>(std::move(sight));
  changed_.notify_all();
}

}  // namespace belpic::viewer
