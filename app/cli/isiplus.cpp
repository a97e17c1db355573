#include "belpic/isiplus.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "cli/subcommands.hpp"
#include "cli/terminal.hpp"
#include "isiplus/assessment.hpp"
#include "pictures/conversion.hpp"
#include "report/isiplus_report.hpp"

namespace belpic::cli {
namespace {

/// The lines of one scan follow each other at once. A second barcode takes a moment to aim at.
constexpr std::chrono::milliseconds silence_that_ends_a_scan{500};
constexpr std::chrono::seconds wait_for_other_half{3};
constexpr std::size_t max_bytes_without_scan = std::size_t{4} << 20U;

struct IsiplusOptions {
  std::vector<std::string> files;
  bool json = false;
  bool pair = false;
  bool strict = false;
};

std::string part_of(const std::string& file, const std::string& kind, int number) {
  return file + ", " + kind + ' ' + std::to_string(number);
}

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
      complain(error.code() == ErrorCode::bad_input ? about(where, message_of(error))
                                                    : message_of(error));
      exit_ = Exit::bad_usage;
    }
  }

  void read_one_file(const std::string& file) {
    if (std::error_code absent;
        all_digits(without(file, " .-")) && !std::filesystem::exists(file, absent)) {
      return take(isiplus::read_scan(file));
    }
    const Descriptor input = open_input(file);
    Bytes bytes = read_some(input.get(), file);
    if (!isiplus::is_picture(bytes) && !pictures::needs_conversion(bytes)) {
      return read_scans(file, input, bytes);
    }
    const Bytes rest = read_all(input.get(), pictures::max_file_size, phrase("the picture"));
    append(bytes, rest);
    isiplus::is_picture(bytes) ? take_picture(file, bytes) : read_pages(file, bytes);
  }

  void take_picture(const std::string& where, ByteView picture) {
    const isiplus::Card card = isiplus::read_picture(picture);
    if (!card.document && options_.json) {
      complain(
          about(where,
                sentence("only the numbers were read; the name and dates are missing, and validity "
                         "was not checked")));
    }
    take(card);
  }

  /// A page without a barcode, such as the card's front, is no fault if another page has one. It is
  /// named all the same, since it may show a card that is too blurred.
  void read_pages(const std::string& file, ByteView contents) {
    int empty_pages = 0;
    pictures::for_each_page(contents, [&](const Bytes& png, int page, int pages) {
      const std::string where = pages == 1 ? file : part_of(file, tr("page"), page);
      attempt(where, [&] {
        try {
          take_picture(where, png);
        } catch (const Error& error) {
          if (!message_of(error).has_pattern(isiplus::no_barcode) || ++empty_pages == pages) {
            throw;
          }
          complain(about(where, sentence("skipped, since no barcode was found on it")));
        }
      });
    });
  }

  void read_scans(const std::string& file, const Descriptor& input, Bytes bytes) {
    if (is_binary(bytes)) {
      throw Failure(ErrorCode::bad_input,
                    sentence("it is neither text nor a PNG, JPEG, PDF, TIFF, HEIC or WebP"));
    }
    isiplus::ScanSplitter splitter;
    int scans = 0;
    for (std::size_t idle = 0; !bytes.empty(); bytes = read_some(input.get(), file)) {
      const int before = scans;
      splitter.feed(bytes);
      take_scans(file, splitter, scans);
      if ((idle = scans == before ? idle + bytes.size() : 0) > max_bytes_without_scan) {
        throw Failure(ErrorCode::bad_input,
                      sentence("it goes on for more than the limit of 4 MiB without a scan"));
      }
      if (!has_input(input.get(), silence_that_ends_a_scan)) {
        splitter.pause();
        take_scans(file, splitter, scans);
        if (half_ && !has_input(input.get(), wait_for_other_half)) {
          flush_half();
        }
      }
    }
    splitter.finish();
    take_scans(file, splitter, scans);
    if (scans == 0) {
      throw Failure(ErrorCode::bad_input, sentence("it holds no scan"));
    }
  }

  void take_scans(const std::string& file, isiplus::ScanSplitter& splitter, int& scans) {
    for (bool has_more = true; has_more; scans += has_more ? 1 : 0) {
      attempt(part_of(file, tr("scan"), scans + 1), [&] {
        const auto scan = splitter.next();
        has_more = scan.has_value();
        if (scan) {
          take(isiplus::read_scan(*scan));
        }
      });
    }
  }

  /// Otherwise an unknown kind of picture would give an error for each of its "lines".
  static bool is_binary(ByteView bytes) {
    constexpr std::uint8_t end_of_text = 3;
    return std::ranges::count_if(bytes, [](std::uint8_t byte) {
             return byte == 1 || (byte > end_of_text && byte < '\t');
           }) > 16;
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
    const bool falls_short = found.has_failed() || (options_.strict && !card.document);
    exit_ = std::max(exit_, falls_short ? Exit::check_failed : Exit::fine);
  }

  const IsiplusOptions& options_;
  std::optional<isiplus::Card> half_;
  Exit exit_ = Exit::fine;
};

}  // namespace

void declare_isiplus(const Command& belpic) {
  const Command command = belpic.subcommand("isiplus", "Read ISI+ cards from scans or photos");
  auto& options = command.options<IsiplusOptions>();
  command.one_or_more("FILE", options.files,
                      "Scans, a picture or PDF of the card's back, its digits, or -");
  command.flag("--json", options.json, "Print a line of JSON a card");
  command.flag("--pair", options.pair, "Take a Data Matrix and the digits next to it as one card");
  command.flag("--strict", options.strict, "Exit 1 if a card's validity could not be checked");
  command.action([&options] { return IsiplusDesk(options).read_all_files(); });
}

}  // namespace belpic::cli
