#include "simulator/desk.hpp"

#include "belpic/error.hpp"

namespace belpic::simulator {

SimulatedReader& SimulatedDesk::add_reader(ReaderModel model, Attachment attachment) {
  return places_.emplace_back(std::move(model), attachment).reader;
}

void SimulatedDesk::start_service() {
  std::vector<Plug> plugs;
  for (Place& place : places_) {
    place.cable.emplace(place.reader,
                        plugs.emplace_back(Plug{place.attachment, place.reader.name()}));
  }
  daemon_.emplace(files_, plugs);
  plugs.clear();  // With our copies closed, the cables see it if pcscd ends.
  for (Place& place : places_) {
    if (place.attachment == Attachment::built_in && !place.cable->wait_until_open(true)) {
      throw Error(ErrorCode::no_service, "the private pcscd did not start: " + daemon_->output());
    }
  }
}

void SimulatedDesk::stop_service() {
  daemon_.reset();
  for (Place& place : places_) {
    place.reader.keypad().interrupt();
    place.cable.reset();
  }
}

void SimulatedDesk::insert(ReaderIndex index, std::shared_ptr<SimulatedCard> card) {
  remove(index);
  put(index, std::move(card));
}

void SimulatedDesk::remove(ReaderIndex index) {
  put(index, nullptr);
}

void SimulatedDesk::plug_in(ReaderIndex index) {
  daemon_.value().announce_usb("add", index);
  Cable& cable = places_.at(index).cable.value();
  cable.wait_until_open(true);
  cable.announce_change();
}

void SimulatedDesk::unplug(ReaderIndex index) {
  daemon_.value().announce_usb("remove", index);
  places_.at(index).cable.value().wait_until_open(false);
}

void SimulatedDesk::put(ReaderIndex index, std::shared_ptr<SimulatedCard> card) {
  Place& place = places_.at(index);
  place.reader.put(std::move(card));
  if (place.cable) {
    place.cable->announce_change();
  }
}

}  // namespace belpic::simulator
