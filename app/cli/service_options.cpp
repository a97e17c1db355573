#include "cli/service_options.hpp"

#include <algorithm>

#include "cli/card_options.hpp"
#include "cli/interruption.hpp"
#include "jobs/preserving.hpp"
#include "online/address.hpp"
#include "viewer/choices.hpp"

namespace belpic::cli {

void ServiceOptions::declare(const Command& command) {
  command.option("--timestamp", "URL", address, "Add a timestamp from this RFC 3161 service");
  command.repeatable("--trust", "ROOT", root_files, "Also trust this root (PEM, DER or PKCS#7)");
}

signing::Services ServiceOptions::services(bool is_lasting) const {
  signing::Services services{
      address, is_lasting, {}, trust::Folder::both(), HeldInterruption::has_come};
  std::ranges::transform(CheckOptions{.root_files = root_files}.roots(),
                         std::back_inserter(services.extra_roots), &Certificate::der);
  if (is_lasting && !address) {
    const viewer::Choices choices = viewer::Choices::load();
    if (choices.office_problem) {
      throw Failure(ErrorCode::bad_input, *choices.office_problem);
    }
    if (choices.timestamp_service.empty()) {
      throw Failure(ErrorCode::bad_input,
                    choices.problem.value_or(
                        sentence("this needs a timestamp service: add --timestamp URL, such as {}, "
                                 "or choose one in the viewer's settings",
                                 {std::string(jobs::known_timestamp_services[0].address)})));
    }
    services.timestamp_address = choices.timestamp_service;
  }
  if (services.timestamp_address && !online::is_web_address(*services.timestamp_address)) {
    throw Failure(ErrorCode::bad_input,
                  sentence("{} is not an address that can be asked",
                           {online::without_password(*services.timestamp_address)}));
  }
  return services;
}

}  // namespace belpic::cli
