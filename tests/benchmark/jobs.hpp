#pragma once

#include "simulator/reader.hpp"
#include "support/cards.hpp"

namespace belpic::test {

/// Something that a user waits for, run in a new process.
struct Job {
  std::string name;
  std::string command;  ///< For a shell, with the module in $MODULE.
  simulator::Traffic budget;
  std::size_t floor;  ///< The bytes of the result itself, which no software can do without.
  bool opensc_can;
  std::string preparation;  ///< Not timed. Without it the job runs cold.
};

std::vector<Job> jobs_for(const simulator::SimulatedCard& card);

/// With a cache that an earlier login has filled. A budget of zero is none.
std::vector<Job> warm_jobs();

struct Measurement {
  bool succeeded;
  simulator::Traffic traffic;
  double seconds;
};

Measurement measure(const Job& job, const std::string& module, const CardPtr& card,
                    simulator::ReaderModel reader);

}  // namespace belpic::test
