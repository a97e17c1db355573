#include "jobs/diagnosis.hpp"
#include "jobs/registration.hpp"
#include "viewer/choices.hpp"
#include "viewer/page_routes.hpp"

namespace belpic::viewer {
namespace {

HttpResponse start_of_page(Workplace& place) {
  Json files = Json::array();
  for (const std::filesystem::path& file : place.errand.files) {
    files.push_back(printable(file.filename().string()));
  }
  const MonitorSettings settings = place.monitor.settings();
  const std::optional<Message> problem = Choices::load().problem;
  return json_answer({{"task", place.errand.kind == Errand::Kind::sign ? "sign" : "check"},
                      {"files", files},
                      {"language", code_of(users_language())},
                      {"reader", settings.chosen_reader},
                      {"online", settings.is_online},
                      {"choicesProblem", problem ? for_page(*problem) : ""}});
}

HttpResponse take_choices(CardMonitor& monitor, const HttpRequest& request) {
  Choices choices = Choices::load();
  MonitorSettings settings = monitor.settings();
  if (const auto code = request.parameter("language")) {
    choose_language(choices.language = language_with_code(*code));
  }
  if (const auto reader = request.parameter("reader")) {
    settings.chosen_reader = choices.reader = *reader;
  }
  if (const auto online = request.parameter("online")) {
    settings.is_online = choices.is_online = online == "true";
  }
  monitor.choose(settings.chosen_reader, settings.is_online);
  choices.save();
  return json_answer();
}

HttpResponse set_up_browsers(const HttpRequest& request) {
  Json answer{{"lines", Json::array()}, {"errors", Json::array()}};
  jobs::carry_out(
      {.consents =
           [&](const std::string& explanation) {
             const bool is_agreed = request.parameter("sandboxes").has_value();
             answer["question"] = is_agreed ? Json() : Json(explanation);
             return is_agreed;
           },
       .say = [&](const std::string& line) { answer["lines"].push_back(printable(line)); },
       .failed =
           [&](const Error& error) { answer["errors"].push_back(for_page(message_of(error))); }});
  return json_answer(answer);
}

HttpResponse first_problem(CardMonitor& monitor) {
  const MonitorSettings settings = monitor.settings();
  const std::string shown = monitor.look()->reader;
  std::string last_subject;
  const auto problem = jobs::diagnose(
      {.roots = settings.roots,
       .online = settings.is_online,
       .reader = shown.empty() ? settings.reader : shown,
       .is_for_desktop = true},
      [&](const std::string& subject, const jobs::Observation&) { last_subject = subject; });
  if (!problem) {
    return json_answer({{"text", tr("Nothing is wrong.")}});
  }
  const std::string text =
      problem->names_its_subject ? problem->text : last_subject + ": " + problem->text;
  return json_answer({{"text", for_page(sentence(text))}, {"remedy", problem->remedy}});
}

}  // namespace

RouteTable setup_routes(Workplace& place) {
  return {{"GET /page/start", {[&](HttpRequest&) { return start_of_page(place); }}},
          {"POST /page/choices",
           {[&](HttpRequest& request) { return take_choices(place.monitor, request); }}},
          {"GET /page/setup", {[](HttpRequest&) {
             return json_answer({{"isNeeded", jobs::browsers_need_attention()}});
           }}},
          {"POST /page/setup", {set_up_browsers}},
          {"POST /page/doctor", {[&](HttpRequest&) { return first_problem(place.monitor); }}}};
}

}  // namespace belpic::viewer
