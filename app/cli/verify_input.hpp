#pragma once

#include "evidence/reading.hpp"
#include "jobs/signed_files.hpp"

// What `belpic verify` is given: files, folders, standard input and passwords.
namespace belpic::cli {

struct OpenedFile {
  Descriptor file;
  Descriptor content;
  bool is_about_content = false;
  bool is_named_as_pdf = false;
  std::string password;

  [[nodiscard]] evidence::Source source() const {
    return {&file, password, content ? &content : nullptr, is_about_content, is_named_as_pdf};
  }
};

class Inputs {
 public:
  /// Throws `bad_input` for names that cannot go together, and for a folder with nothing to check.
  Inputs(const std::vector<std::string>& names, const std::optional<std::string>& content,
         const std::optional<std::string>& password_file);

  [[nodiscard]] const std::vector<jobs::SignedFile>& files() const { return given_.documents; }
  [[nodiscard]] bool has_folder() const { return has_folder_; }
  /// How many files in the folders were left out.
  [[nodiscard]] std::size_t others() const { return given_.others.size(); }

  [[nodiscard]] OpenedFile open(const jobs::SignedFile& file);

  /// Empty if there is no terminal to ask on, or nothing is typed.
  [[nodiscard]] std::string typed_password(const std::string& prompt) const;

 private:
  [[nodiscard]] Descriptor open_named(const std::filesystem::path& name);

  jobs::FolderContents given_;
  bool has_folder_ = false;
  std::string password_;
  Descriptor standard_input_;
};

}  // namespace belpic::cli
