#pragma once

#include "base/bytes.hpp"
#include "bdx118/fields.hpp"
#include "bdx118/frames.hpp"
#include "support/expect.hpp"

namespace belpic::test {

using bdx118::Configuration;
using bdx118::Field;
using bdx118::Format;

inline Format format_of(std::string_view settings) {
  return Configuration::parse(settings).format();
}

/// Each card as its fields joined by `|`, and each fault as its kind in brackets.
inline std::vector<std::string> summary(const Format& format,
                                        const std::vector<bdx118::Event>& events) {
  constexpr std::array kinds{"[error]", "[noise]", "[checksum]", "[incomplete]", "[uncertain]"};
  std::vector<std::string> lines;
  for (const bdx118::Event& event : events) {
    std::string& line = lines.emplace_back();
    if (const auto* const fault = std::get_if<bdx118::Fault>(&event)) {
      line = kinds.at(static_cast<std::size_t>(fault->kind));
      continue;
    }
    for (const Field field : bdx118::sent_fields(format)) {
      line += '|' + bdx118::data_of(std::get<Holder>(event), field);
    }
    line.erase(0, 1);
  }
  return lines;
}

/// The line falls silent between two bursts, and the input ends after the last.
inline std::vector<std::string> decode(const Format& format, const std::vector<std::string>& bursts,
                                       const std::function<std::size_t()>& chunk = {}) {
  bdx118::Decoder decoder(format);
  std::vector<bdx118::Event> events;
  const auto keep = [&](const std::vector<bdx118::Event>& more) {
    events.insert(events.end(), more.begin(), more.end());
  };
  for (const std::string& burst : bursts) {
    for (std::string_view rest = burst; !rest.empty();) {
      const std::string_view part = rest.substr(0, chunk ? chunk() : 1);
      keep(decoder.feed(view_of(part)));
      rest.remove_prefix(part.size());
    }
    keep(&burst == &bursts.back() ? decoder.finish() : decoder.pause());
  }
  return summary(format, events);
}

/// The frames of a card's first fields, as many as there are values.
inline std::string frames(const Format& format, const std::vector<std::string>& values) {
  std::string sent;
  for (std::size_t index = 0; index < values.size(); ++index) {
    sent += field_frame(format, bdx118::sent_fields(format).at(index), values[index]);
  }
  return sent;
}

}  // namespace belpic::test
