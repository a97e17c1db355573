#pragma once

#include "belpic/card.hpp"
#include "report/report.hpp"

namespace belpic::report {

/// All that was read of one card, and what the checks made of it.
struct Reading {
  Holder holder;
  std::optional<Bytes> photo;
  std::vector<Check> checks;
  std::vector<std::string> damage;
};

[[nodiscard]] Reading read_everything(Card& card, const std::vector<Certificate>& roots);

/// `list` holds labels, with commas or spaces between them.
[[nodiscard]] Reading read_some_fields(Card& card, const std::string& list);

[[nodiscard]] Report report_on(const Reading& reading);

}  // namespace belpic::report
