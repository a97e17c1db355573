#pragma once

#include "simulator/reader.hpp"
#include "support/cards.hpp"

namespace belpic::test {

/// Something that a user waits for, run cold in a new process.
struct Job {
  std::string name;
  std::string command;  ///< For a shell, with the module in $MODULE.
  simulator::Traffic budget;
  std::size_t floor;  ///< The bytes of the result itself, which no software can do without.
  bool opensc_can;
};

std::vector<Job> jobs_for(const simulator::Card& card);

struct Measurement {
  bool succeeded;
  simulator::Traffic traffic;
  double seconds;
};

Measurement measure(const Job& job, const std::string& module, const CardPtr& card,
                    simulator::ReaderModel reader);

}  // namespace belpic::test
