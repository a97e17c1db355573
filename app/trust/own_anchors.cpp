#include "trust/own_anchors.hpp"

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "trust/stored_json.hpp"

namespace belpic::trust {
namespace {

constexpr const char* own_file = "own.json";
constexpr int own_version = 1;
constexpr std::size_t max_own_size = std::size_t{4} << 20U;

}  // namespace

std::vector<Anchor> own_anchors_in(const Folder& folder) {
  const std::filesystem::path file = folder.path / own_file;
  std::vector<Anchor> anchors;
  if (std::error_code absent; !exists(file, absent)) {
    return anchors;
  }
  try {
    const Json stored =
        parse_stored(to_utf8(unwrap_text_file(text_of(read_file(file, max_own_size)))));
    if (stored.at("version").get<int>() > own_version) {
      throw NewerFormat(file);
    }
    for (const Json& record : stored.at("anchors")) {
      anchors.push_back(Anchor::of(certificate_in(record), record.at("uses")));
    }
    return anchors;
  } catch (const Json::exception&) {
    throw Failure(
        ErrorCode::bad_input,
        sentence("{} is damaged, so the issuers in it are not trusted; mend or delete it", {file}));
  }
}

void edit_own_anchors(const Folder& folder, const std::function<void(std::vector<Anchor>&)>& edit) {
  const FolderWriter writer(folder);
  std::vector<Anchor> anchors = own_anchors_in(folder);
  edit(anchors);
  Json records = Json::array();
  for (const Anchor& anchor : anchors) {
    records.push_back({{"certificate", crypto::to_base64(anchor.certificate)},
                       {"uses", anchor.history.at(0).uses}});
  }
  const std::string text = Json{{"version", own_version}, {"anchors", records}}.dump(2) + '\n';
  if (text.size() > max_own_size) {
    throw PastLimit(sentence("the file is larger than the limit of {} MiB",
                             {std::to_string(max_own_size >> 20U)}));
  }
  writer.replace(own_file, {text});
}

}  // namespace belpic::trust
