#include "cli/verify_input.hpp"

#include <algorithm>

#include <fcntl.h>
#include <unistd.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "cli/password.hpp"
#include "cli/terminal.hpp"

namespace belpic::cli {
namespace {

constexpr std::uint64_t max_piped_size = std::uint64_t{4} << 30U;

/// A signed file is read out of order, which a pipe does not allow.
Descriptor copy_of_standard_input() {
  if (isatty(STDIN_FILENO) == 1) {
    throw Failure(ErrorCode::bad_input,
                  sentence("standard input is a terminal, and not a document"));
  }
  Descriptor copy = nameless_file();
  std::uint64_t size = 0;
  for (Bytes part; !(part = read_some(STDIN_FILENO, phrase("the file"))).empty();) {
    if ((size += part.size()) > max_piped_size) {
      throw PastLimit(sentence("the file is larger than the limit of {} MiB",
                               {std::to_string(max_piped_size >> 20U)}));
    }
    write_all(copy.get(), text_of(part), phrase("the file"));
  }
  return copy;
}

}  // namespace

Inputs::Inputs(const std::vector<std::string>& names, const std::optional<std::string>& content,
               const std::optional<std::string>& password_file) {
  if (std::ranges::count(names, "-") + (content == "-" ? 1 : 0) + (password_file == "-" ? 1 : 0) >
      1) {
    throw Failure(ErrorCode::bad_input, sentence("standard input can be only one of the files"));
  }
  for (const std::string& name : names) {
    if (std::error_code absent;
        name == "-" || content || !std::filesystem::is_directory(name, absent)) {
      given_.documents.push_back(name == "-"
                                     ? jobs::SignedFile{name, name, content, content.has_value()}
                                     : jobs::signed_file_at(name, content));
      continue;
    }
    jobs::FolderContents found = jobs::signed_files_in(name);
    std::ranges::move(found.documents, std::back_inserter(given_.documents));
    std::ranges::move(found.others, std::back_inserter(given_.others));
    has_folder_ = true;
  }
  if (given_.documents.empty()) {
    throw Failure(ErrorCode::bad_input,
                  about(joined(names, ", "), sentence("there is no PDF and no signature in it")));
  }
  match_loose_signatures(given_);
  password_ = password_file ? password_in(*password_file) : "";
}

OpenedFile Inputs::open(const jobs::SignedFile& file) {
  OpenedFile opened{open_named(file.signature),
                    {},
                    file.is_about_content,
                    evidence::has_name_of_pdf(file.signature),
                    password_};
  // A file that merely has a fitting name is needed only if the signature turns out to be detached.
  if (file.content && (file.is_about_content || access(file.content->c_str(), R_OK) == 0)) {
    opened.content = open_named(*file.content);
  }
  return opened;
}

Descriptor Inputs::open_named(const std::filesystem::path& name) {
  if (name == "-" && !standard_input_) {
    standard_input_ = copy_of_standard_input();
  }
  return name == "-" ? Descriptor(dup(standard_input_.get())) : open_ordinary_file(name);
}

std::string Inputs::typed_password(const std::string& prompt) const try {
  if (standard_input_ && isatty(STDERR_FILENO) == 1) {  // It was a document, and has ended.
    dup2(open_file("/dev/tty", O_RDWR).get(), STDIN_FILENO);
  }
  return ask_password(prompt);
} catch (const Error&) {
  return {};
}

}  // namespace belpic::cli
