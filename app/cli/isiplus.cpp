#include "belpic/isiplus.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "cli/subcommands.hpp"
#include "cli/terminal.hpp"
#include "report/isiplus_report.hpp"

namespace belpic::cli {
namespace {

/// Room for 100 megapixels that do not compress.
constexpr std::size_t max_picture_file_size = std::size_t{512} << 20U;

struct IsiplusOptions {
  std::vector<std::string> files;
  bool json = false;
  bool pair = false;
};

class IsiplusDesk {
 public:
  explicit IsiplusDesk(const IsiplusOptions& options) : options_(options) {}

  Exit read_all_files() {
    for (const std::string& file : options_.files) {
      attempt(file, [&] { read_one_file(file); });
    }
    flush_half();
    return exit_;
  }

 private:
  /// A bad scan is reported, and the next one is still read.
  void attempt(const std::string& where, const std::function<void()>& step) {
    try {
      step();
    } catch (const Error& error) {
      flush_half();
      complain(error.code() == ErrorCode::bad_input ? where + ": " + error.what() : error.what());
      exit_ = Exit::bad_usage;
    }
  }

  void read_one_file(const std::string& file) {
    const Descriptor input = open_input(file);
    Bytes bytes = read_some(input.get(), file);
    if (isiplus::is_picture(bytes)) {
      append(bytes, read_all(input.get(), max_picture_file_size, file));
      return take(isiplus::read_picture(bytes));
    }
    isiplus::ScanSplitter splitter;
    int scans = 0;
    for (;; bytes = read_some(input.get(), file)) {
      if (!bytes.empty() && scans == 0 && is_binary(bytes)) {
        throw Error(ErrorCode::bad_input, "it is neither text nor a PNG or JPEG picture");
      }
      bytes.empty() ? splitter.finish() : splitter.feed(bytes);
      while (const auto scan = splitter.next()) {
        attempt(file + ", scan " + std::to_string(++scans),
                [&] { take(isiplus::read_scan(*scan)); });
      }
      if (bytes.empty()) {
        break;
      }
    }
    if (scans == 0) {
      throw Error(ErrorCode::bad_input, "it holds no scan");
    }
  }

  /// Otherwise a PDF or a HEIC photo would give an error for each of its "lines".
  static bool is_binary(ByteView bytes) {
    return text_of(bytes).starts_with("%PDF") ||
           std::ranges::count_if(bytes, [](std::uint8_t byte) { return byte > 0 && byte < '\t'; }) >
               16;
  }

  void take(isiplus::Card card) {
    if (!options_.pair || (card.document && card.digits)) {
      flush_half();
      return show(card);
    }
    if (half_ && half_->document.has_value() != card.document.has_value()) {
      show({half_->document ? half_->document : card.document,
            half_->digits ? half_->digits : card.digits});
      return half_.reset();
    }
    flush_half();
    half_ = std::move(card);
  }

  void flush_half() {
    if (const auto half = std::exchange(half_, std::nullopt)) {
      show(*half);
    }
  }

  void show(const isiplus::Card& card) {
    const report::Report found = report::report_on(card);
    print(options_.json ? to_json(found, report::JsonLayout::one_line) : to_text(found));
    exit_ = std::max(exit_, found.has_failed() ? Exit::check_failed : Exit::fine);
  }

  const IsiplusOptions& options_;
  std::optional<isiplus::Card> half_;
  Exit exit_ = Exit::fine;
};

}  // namespace

void declare_isiplus(const Command& belpic) {
  const Command command = belpic.subcommand("isiplus", "Read ISI+ cards from scans or photos");
  auto& options = command.options<IsiplusOptions>();
  command.one_or_more("FILE", options.files, "Scans, a PNG or JPEG of the card's back, or -");
  command.flag("--json", options.json, "Print a line of JSON a card");
  command.flag("--pair", options.pair, "Take a Data Matrix and the digits next to it as one card");
  command.action([&options] { return IsiplusDesk(options).read_all_files(); });
}

}  // namespace belpic::cli
