#include <algorithm>
#include <set>

#include <sys/resource.h>

#include "jobs/signed_files.hpp"
#include "viewer/screens.hpp"

// A page first lists its files, then sends each, and then says that it is done. So one that never
// arrives, because it was moved or the page was reloaded, is still accounted for.
namespace belpic::viewer {
namespace {

namespace fs = std::filesystem;
using Kind = Document::Kind;

constexpr std::size_t max_files_in_drop = 5000;
constexpr std::uint64_t max_list_size = std::uint64_t{8} << 20U;

/// Each document holds a descriptor, and the usual allowance is about a thousand.
void allow_many_files() {
  if (rlimit limit{}; getrlimit(RLIMIT_NOFILE, &limit) == 0) {
    limit.rlim_cur = std::max(limit.rlim_cur, std::min<rlim_t>(limit.rlim_max, 65536));
    setrlimit(RLIMIT_NOFILE, &limit);
  }
}

bool has_kind(const Drop& drop, Kind kind) {
  return std::ranges::count(drop.documents, kind, &Document::kind) != 0;
}

/// For all but saved cards. A signature file and what it signs stay together.
Screen screen_for(const Drop& drop) {
  if (drop.screen == Screen::sign && (drop.is_chosen || !has_kind(drop, Kind::signature))) {
    return Screen::sign;
  }
  const bool is_signed = has_kind(drop, Kind::signature) || has_kind(drop, Kind::signed_pdf);
  return drop.screen == Screen::check || is_signed ? Screen::check : Screen::sign;
}

bool is_saved_card(const Document& document, const Drop& drop) {
  if (drop.is_chosen && drop.screen == Screen::card && !document.file) {
    return true;
  }
  return document.kind == Kind::card_file && !has_kind(drop, Kind::signature) &&
         !(drop.is_chosen && drop.screen == Screen::sign);
}

void add_to_checks(const std::vector<Document>& documents, CheckingState& checking) {
  std::vector<CheckingState::File> files;
  for (const Document& document : documents) {
    const auto open = [document] {
      return std::shared_ptr<const Descriptor>(document.file, &document.contents());
    };
    files.push_back({document, std::make_shared<jobs::Candidate>(document.name, open)});
  }
  checking.files.insert(checking.files.begin(), files.begin(), files.end());
  checking.unmatched_drop = new_ticket();
}

void deliver(const Drop& drop, State& state) {
  std::vector<Document> cards;
  std::vector<Document> others;
  for (const Document& document : drop.documents) {
    (is_saved_card(document, drop) ? cards : others).push_back(document);
  }
  if (!cards.empty()) {
    CardFileState& file = state.card_file.emplace(
        CardFileState{.document = cards.front(), .wants_online = state.settings.choices.is_online});
    std::ranges::transform(std::span(cards).subspan(1), std::back_inserter(file.left_out),
                           &Document::name);
    state.screen = Screen::card;
  }
  if (others.empty()) {
    return;
  }
  state.screen = screen_for(drop);
  if (state.screen == Screen::check) {
    return add_to_checks(others, state.checking);
  }
  add_to_queue(others, state.signing);
}

Message why_missing(const Json& listed) {
  if (listed.value("isFolder", false)) {
    return sentence("there is no file in this folder, or it cannot be opened");
  }
  return listed.value("size", std::uint64_t{0}) > max_document_size
             ? too_large_a_document()
             : sentence("it could not be read; if it was moved or changed, choose it again");
}

Drop drop_listed_in(const HttpRequest& request) {
  const auto is_flat = [](int depth, Json::parse_event_t, const Json&) { return depth <= 2; };
  const Json list = Json::parse(
      read_at(request.body, 0, static_cast<std::size_t>(size_of(request.body))), is_flat);
  Drop drop{Json(request.parameter("screen").value_or("")).get<Screen>(),
            request.parameter("chosen") == "true"};
  for (const Json& listed : list) {
    if (drop.documents.size() == max_files_in_drop) {
      drop.documents.push_back(
          {.name = listed.value("name", ""),
           .problem =
               sentence("this file and the {} after it were left out: the limit is {} at a time",
                        {std::to_string(list.size() - max_files_in_drop - 1),
                         std::to_string(max_files_in_drop)})});
      break;
    }
    drop.documents.push_back({.name = listed.value("name", ""), .problem = why_missing(listed)});
  }
  return drop;
}

std::string name_of_drop(const HttpRequest& request) {
  return request.parameter("drop").value_or("");
}

HttpResponse begin_drop(Store& store, const HttpRequest& request) {
  allow_many_files();
  const Drop drop = drop_listed_in(request);
  store.change([&](State& state) { state.drops[name_of_drop(request)] = drop; });
  return json_answer({{"wanted", std::min(drop.documents.size(), max_files_in_drop)}});
}

HttpResponse take_upload(Store& store, HttpRequest& request) {
  const std::string name = name_of_drop(request);
  const auto index = static_cast<std::size_t>(number_in(request, "index"));
  const Store::Snapshot before = store.look();
  if (!before->drops.contains(name)) {
    return json_answer({{"wanted", 0}});
  }
  const Document document =
      Document::of(before->drops.at(name).documents.at(index).name, std::move(request.body));
  store.change([&](State& state) {
    if (state.drops.contains(name)) {
      state.drops[name].documents.at(index) = document;
    }
  });
  return json_answer({{"wanted", max_files_in_drop}});
}

void end_drop(State& state, const HttpRequest& request) {
  if (const auto drop = state.drops.extract(name_of_drop(request))) {
    deliver(drop.mapped(), state);
  }
}

/// With the documents in a folder, and the other half of a pair that lies beside it.
std::vector<fs::path> all_to_check(const std::vector<fs::path>& given) {
  std::vector<fs::path> all;
  for (const fs::path& name : given) {
    std::error_code absent;
    const auto found = is_directory(name, absent)
                           ? jobs::signed_files_in(name).documents
                           : std::vector{jobs::signed_file_at(name, std::nullopt)};
    for (const jobs::SignedFile& file :
         found.empty() ? std::vector<jobs::SignedFile>{{name, name}} : found) {
      all.push_back(file.signature);
      all.push_back(file.is_about_content ? file.content.value_or(file.name) : file.name);
    }
  }
  std::set<fs::path> seen;
  std::erase_if(all, [&seen](const fs::path& name) { return !seen.insert(name).second; });
  return all;
}

fs::path whole(const fs::path& file) {
  return absolute(file).lexically_normal();
}

fs::path folder_around(const std::vector<fs::path>& files) {
  fs::path folder = whole(files.front()).parent_path();
  for (const fs::path& file : files) {
    while (*whole(file).lexically_relative(folder).begin() == "..") {
      folder = folder.parent_path();
    }
  }
  return folder;
}

}  // namespace

RouteTable drop_routes(Store& store) {
  return {
      {"POST /page/drop/begin", {std::bind_front(begin_drop, std::ref(store)), max_list_size}},
      {"POST /page/drop/file", {std::bind_front(take_upload, std::ref(store)), max_document_size}}};
}

Events drop_events() {
  return {{"drop/end", end_drop}};
}

Json drops_view(const State& state) {
  Json drops = Json::array();
  for (const auto& [name, drop] : state.drops) {
    const auto has_arrived = [](const Document& one) { return one.file != nullptr; };
    drops.push_back({{"name", name},
                     {"arrived", std::ranges::count_if(drop.documents, has_arrived)},
                     {"count", drop.documents.size()}});
  }
  return drops;
}

void take_files(Store& store, Screen screen, const std::vector<fs::path>& files) {
  allow_many_files();
  const std::vector<fs::path> all = screen == Screen::check ? all_to_check(files) : files;
  const fs::path folder = folder_around(all);
  Drop drop{screen, true};
  for (const fs::path& file : all) {
    drop.documents.push_back(Document::copy_of(file, whole(file).lexically_relative(folder)));
  }
  store.change([&](State& state) { deliver(drop, state); });
}

}  // namespace belpic::viewer
