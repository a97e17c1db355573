#pragma once

#include "viewer/answers.hpp"
#include "viewer/store.hpp"

// Each screen of the page has its events, its chores, and a view of the state for its script in
// page/. None of it is a public interface.
namespace belpic::viewer {

NLOHMANN_JSON_SERIALIZE_ENUM(Screen, {{Screen::card, "card"},
                                      {Screen::sign, "sign"},
                                      {Screen::check, "check"},
                                      {Screen::pin, "pin"},
                                      {Screen::settings, "settings"}})

/// What they all work with.
struct Workplace {
  CardMonitor& monitor;
  Store store;
  std::stop_source end;
};

/// An event only edits the state, and is answered with the new one.
using Event = std::function<void(State&, const HttpRequest&)>;
/// By the last part of their route.
using Events = std::map<std::string, Event>;

[[nodiscard]] inline Ticket ticket_in(const HttpRequest& request) {
  return Ticket{number_in(request, "id")};
}

// Files that come in, and go where they belong.
[[nodiscard]] RouteTable drop_routes(Store& store);
[[nodiscard]] Events drop_events();
[[nodiscard]] Json drops_view(const State& state);
/// From a file manager, to be signed or checked.
void take_files(Store& store, Screen screen, const std::vector<std::filesystem::path>& files);

// My card
[[nodiscard]] Events card_events(CardMonitor& monitor);
void take_sight(State& state, CardMonitor& monitor);
void read_card_file(Workplace& place, const State& state);
void ask_about_card(Workplace& place, const State& state);
[[nodiscard]] Json card_view(const State& state);
[[nodiscard]] Json readers_view(const State& state);
/// Why no PIN can be asked for now, if so.
[[nodiscard]] std::optional<Message> obstacle_to_pin(const Sight& sight);

// PIN
[[nodiscard]] Events pin_events();
void work_on_pin(Workplace& place, const State& state);
void count_tries(CardMonitor& monitor, const Sight& sight);
[[nodiscard]] Json pin_view(const State& state);

// Sign
[[nodiscard]] Events sign_events();
/// After a change to something that holds for every document.
void preview_again(SigningState& signing);
void add_to_queue(const std::vector<Document>& documents, SigningState& signing);
void work_on_signing(Workplace& place, const State& state);
void save_results(Workplace& place, const State& state);
/// For when the viewer ends: what is unsaved goes to the usual folder. Returns a line on each.
[[nodiscard]] std::string rescue_results(const SigningState& signing);
[[nodiscard]] Json sign_view(const State& state);
[[nodiscard]] std::optional<Message> obstacle_to_signing(const Sight& sight);
[[nodiscard]] std::optional<Message> warning_about_card(const Sight& sight);
/// What the signer has to have seen, as one short text.
[[nodiscard]] std::string mark_of_warnings(const DocumentToSign& one, const Sight& sight);
[[nodiscard]] std::vector<std::string> stamp_lines_for(const Wish& wish, const Sight& sight);
[[nodiscard]] Message saved_message(const SignedDocument& result,
                                    const std::filesystem::path& place);
[[nodiscard]] Json result_view(const SignedDocument& result);

// The picture in the stamp
[[nodiscard]] RouteTable picture_routes(Store& store);
[[nodiscard]] Events picture_events();
[[nodiscard]] StampPicture remembered_picture();

// Keeping a signature checkable, on Sign, Check a document and Settings
[[nodiscard]] Events lasting_events();
/// Why the chosen timestamp service cannot be asked, if so.
[[nodiscard]] std::optional<Message> obstacle_to_lasting(const Choices& choices);
[[nodiscard]] signing::Services lasting_services(const std::string& address, Workplace& place);
void work_on_preserving(Workplace& place, const State& state);
[[nodiscard]] Json lasting_view(const State& state);

// Check a document
[[nodiscard]] Events check_events();
[[nodiscard]] evidence::Source source_of(const DocumentToCheck& check);
void check_again(DocumentToCheck& check);
void check_again_online(DocumentToCheck& check);
void work_on_checks(Workplace& place, const State& state);
void work_on_version(Workplace& place, const State& state);
[[nodiscard]] Json check_view(const State& state);

// Settings
/// Makes the same edit to the choices in force and to those that are stored. What an option decided
/// for this run is thus never stored.
void remember(State& state, const std::function<void(Choices&)>& edit);
[[nodiscard]] Events settings_events(CardMonitor& monitor);
void work_on_settings(Workplace& place, const State& state);
[[nodiscard]] Json settings_view(const State& state);

// The EU's lists and the user's own issuers, on Settings and beside a verdict
[[nodiscard]] RouteTable trust_routes(Store& store);
[[nodiscard]] Events trust_events();
void work_on_trust(Workplace& place, const State& state);
[[nodiscard]] Json trust_view(const State& state);

/// Pictures of pages, signed documents and reports.
[[nodiscard]] RouteTable file_routes(Store& store);

/// The page, its style and its scripts, which hold nothing of a card and need no secret.
[[nodiscard]] std::optional<HttpResponse> page_file(const std::string& path);

}  // namespace belpic::viewer
