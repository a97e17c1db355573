#include "simulator/desk.hpp"

#include "belpic/error.hpp"

namespace belpic::simulator {

Reader& Desk::add_reader(ReaderModel model, bool plugged_in) {
  return places_.emplace_back(model, plugged_in).reader;
}

void Desk::start_service() {
  std::vector<Plug> plugs(places_.size());
  for (ReaderIndex index = 0; index < places_.size(); ++index) {
    Place& place = places_[index];
    place.cable.emplace(place.reader, place.plugged_in, plugs[index]);
  }
  daemon_.emplace(socket_, driver_, plugs);
  plugs.clear();  // With our copies closed, the cables see it if pcscd ends.
  for (Place& place : places_) {
    if (!place.cable->wait_for_driver()) {
      throw Error(ErrorCode::no_service, "the private pcscd did not start: " + daemon_->output());
    }
  }
}

void Desk::stop_service() {
  daemon_.reset();
  for (Place& place : places_) {
    place.reader.keypad().interrupt();
    place.cable.reset();
  }
}

void Desk::insert(ReaderIndex index, std::shared_ptr<Card> card) {
  remove(index);
  put(index, std::move(card));
}

void Desk::remove(ReaderIndex index) {
  put(index, nullptr);
}

void Desk::set_plugged_in(ReaderIndex index, bool plugged_in) {
  Place& place = places_.at(index);
  place.plugged_in = plugged_in;
  if (daemon_) {
    daemon_->rescan();
    place.cable->wait_until_open(plugged_in);
    place.cable->announce_change();
  }
}

void Desk::put(ReaderIndex index, std::shared_ptr<Card> card) {
  Place& place = places_.at(index);
  place.reader.put(std::move(card));
  if (place.cable) {
    place.cable->announce_change();
  }
}

}  // namespace belpic::simulator
