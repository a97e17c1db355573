#include <unistd.h>

#include "jobs/pin_tasks.hpp"
#include "report/eid_file.hpp"
#include "viewer/card_state.hpp"
#include "viewer/page_routes.hpp"

namespace belpic::viewer {
namespace {

void count_tries(CardMonitor& monitor, const Sight& sight) try {
  if (sight.pin) {
    monitor.note_pin(sight.visit, Card::open(sight.reader).pin_status());
  }
} catch (const Error&) {
  return;  // The monitor tells of a card that left.
}

HttpResponse work_on_pin(Workplace& place, const HttpRequest& request, void (*job)(Card&),
                         const std::string& done) {
  place.with_card(request, [job](const Sight& sight) {
    Card card = Card::open(sight.reader);
    if (card.identity().value_or(Identity()).raw() != sight.reading.holder.identity.raw()) {
      throw Failure(ErrorCode::card_removed, sentence("the card was removed"));
    }
    job(card);
  });
  return json_answer({{"text", done}});
}

template <jobs::PinTask task>
void in_dialog(Card& card) {
  carry_out(task, card, jobs::dialog_prompts([](const PinStatus&) {}));
}

/// It never becomes the monitor's card, which web applications see.
HttpResponse open_eid(const MonitorSettings& settings, const HttpRequest& request) {
  lseek(request.body.get(), 0, SEEK_SET);
  report::Source source =
      report::parse_eid(read_all(request.body.get(), report::max_eid_size, phrase("the file")));
  Sight sight{.stage = Sight::Stage::card, .reading = read_everything(source, settings.roots)};
  read_certificates(source.card, sight.reading);
  if (settings.is_online || request.parameter("online")) {
    add_revocation(sight.reading, settings.roots);
  }
  return json_answer(page_state(sight));
}

}  // namespace

void Workplace::with_card(const HttpRequest& request,
                          const std::function<void(const Sight&)>& job) {
  const std::unique_lock turn(pin_turn, std::try_to_lock);
  if (!turn) {
    throw Failure(ErrorCode::card_busy,
                  sentence("the PIN is being asked for already; answer that first"));
  }
  const CardMonitor::SightPointer sight = monitor.look();
  if (!sight->pin || request.parameter("visit") != std::to_string(sight->visit)) {
    throw Failure(ErrorCode::card_removed, sentence("the card was removed"));
  }
  const Finally recount([&] { count_tries(monitor, *sight); });
  job(*sight);
}

RouteTable card_routes(Workplace& place) {
  return {{"POST /page/online", {[&](HttpRequest&) {
             place.monitor.check_online();
             return HttpResponse{204};
           }}},
          {"POST /page/retry", {[&](HttpRequest&) {
             place.monitor.try_again();
             return json_answer();
           }}},
          {"POST /page/eid",
           {[&](HttpRequest& request) { return open_eid(place.monitor.settings(), request); },
            report::max_eid_size}},
          {"POST /page/pin/count", {[&](HttpRequest&) {
             count_tries(place.monitor, *place.monitor.look());
             return json_answer();
           }}},
          {"POST /page/pin/test", {[&](HttpRequest& request) {
             return work_on_pin(place, request, in_dialog<jobs::PinTask::test>,
                                tr("The PIN is right."));
           }}},
          {"POST /page/pin/change", {[&](HttpRequest& request) {
             return work_on_pin(place, request, in_dialog<jobs::PinTask::change>,
                                tr("The PIN is changed."));
           }}}};
}

}  // namespace belpic::viewer
