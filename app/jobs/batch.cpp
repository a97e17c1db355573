#include "jobs/batch.hpp"

#include <set>

#include <unistd.h>

#include "base/text.hpp"

namespace belpic::jobs {
namespace {

namespace fs = std::filesystem;

template <class Work>
auto about_file(const std::string& file, Work work) {
  try {
    return work();
  } catch (const Error& error) {
    throw Failure(error.code(), about(file, message_of(error)), error.tries_left());
  }
}

fs::path one_name_for(const fs::path& path) {
  std::error_code unreachable;  // Opening it reports that.
  const fs::path resolved = weakly_canonical(absolute(path), unreachable);
  return unreachable ? path : resolved;
}

}  // namespace

Batch::NewFolders::NewFolders(const std::optional<fs::path>& output) {
  if (!output || output->empty() || output->has_filename()) {
    return;
  }
  std::error_code failure;
  for (fs::path folder = output->parent_path(); !folder.empty() && !exists(folder, failure);
       folder = folder.parent_path()) {
    deepest_first.push_back(folder);
  }
  if (create_directories(output->parent_path(), failure); failure) {
    throw Failure(ErrorCode::system,
                  sentence("{} cannot be written ({})", {*output, sentence(failure.message())}));
  }
}

Batch::NewFolders::~NewFolders() {
  for (const fs::path& folder : deepest_first) {
    rmdir(folder.c_str());
  }
}

Batch::Batch(SigningKey& key, const std::vector<std::string>& files, signing::Request common,
             Existing existing, const AskPassword& ask_password)
    : key_(key), common_(std::move(common)) {
  std::vector<fs::path> outputs;
  std::set<fs::path> all_outputs;
  for (const std::string& file : files) {
    outputs.push_back(about_file(file, [&] { return output_for(request_for(file)); }));
    if (!all_outputs.insert(one_name_for(outputs.back())).second) {
      throw Failure(
          ErrorCode::bad_input,
          sentence("two files would both be signed as {}; with several, -o takes a folder",
                   {outputs.back()}));
    }
  }
  for (std::size_t index = 0; index < files.size(); ++index) {
    // The second time, *.pdf also names the results of the first.
    std::error_code absent;
    const bool is_done =
        exists(outputs[index], absent) || all_outputs.contains(one_name_for(files[index]));
    (existing == Existing::skip && is_done ? skipped_ : files_).push_back(files[index]);
  }
  for (const std::string& file : files_) {
    about_file(file, [&] { unlock(file, ask_password); });
  }
  // The first is checked as it is signed.
  for (std::size_t index = 1; index < files_.size(); ++index) {
    about_file(files_[index], [&] { check(request_for(files_[index]), key_.signatory()); });
  }
}

signing::Outcome Batch::sign_next(const AskToSign& ask, const signing::Progress& progress,
                                  const signing::Services& services) {
  const std::string& file = files_.at(count_);
  signing::Outcome outcome = about_file(file, [&] {
    return sign(request_for(file), key_.signatory(), with_consent(key_, file, ask), progress,
                services);
  });
  ++count_;
  return outcome;
}

void Batch::unlock(const std::string& file, const AskPassword& ask) {
  const Descriptor contents = open_ordinary_file(file);
  if (!signing::is_pdf(file, contents) || !signing::needs_password(contents, common_.password)) {
    return;
  }
  const std::string& password = passwords_[file] = ask(file);
  if (password.empty() && common_.password.empty()) {
    throw Failure(ErrorCode::bad_input,
                  sentence("{}; run this on a terminal, or use --password-file",
                           {sentence("the PDF needs a password")}));
  }
  if (signing::needs_password(contents, password)) {
    throw Failure(ErrorCode::bad_input, sentence("that password does not open the PDF"));
  }
}

signing::Request Batch::request_for(const std::string& file) const {
  signing::Request request = common_;
  request.input = file;
  request.password = passwords_.contains(file) ? passwords_.at(file) : common_.password;
  return completed(request, key_.signatory());
}

}  // namespace belpic::jobs
