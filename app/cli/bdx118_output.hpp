#pragma once

#include "belpic/bdx118.hpp"
#include "cli/arguments.hpp"

namespace belpic::cli {

/// Empty for a file with no setting, as a failed `config get` leaves. /dev/null is the factory's.
[[nodiscard]] std::optional<bdx118::Configuration> configuration_in(const std::string& file);

/// That of `--config`, or else the factory's.
[[nodiscard]] bdx118::Configuration configuration_from(const std::optional<std::string>& file);

/// What `bdx118 listen` and `bdx118 decode` have in common.
struct DecodingOptions {
  std::optional<std::string> configuration;
  bool json = false;
  bool csv = false;
  std::optional<int> count;

  void declare(const Command& command);
  [[nodiscard]] bdx118::Format format() const;
};

/// Prints each card on standard output, and each fault on standard error.
class EventPrinter {
 public:
  /// Prints the header, for CSV.
  EventPrinter(const DecodingOptions& options, const bdx118::Format& format);

  /// False once it has printed as many cards as were asked for.
  bool print_event(const bdx118::Event& event);

  [[nodiscard]] Exit exit_code() const { return has_faults_ ? Exit::check_failed : Exit::fine; }

 private:
  [[nodiscard]] std::string describe(const Holder& holder) const;

  const DecodingOptions& options_;
  std::vector<std::string> columns_;
  long cards_ = 0;
  bool has_faults_ = false;
};

}  // namespace belpic::cli
