#include "base/bytes.hpp"
#include "c_api/boundary.hpp"
#include "report/holder_report.hpp"
#include "report/isiplus_report.hpp"

using namespace belpic;

belpic_status belpic_read_isiplus(const void* bytes, size_t size, char** text) {
  return c_api::answer(text, [&] {
    const ByteView input = c_api::bytes_at(bytes, size);
    return to_json(
        report::report_on(isiplus::is_picture(input) ? isiplus::read_picture(input)
                                                     : isiplus::read_scan(text_of(input))),
        report::JsonLayout::one_line);
  });
}

belpic_status belpic_open_bdx118(const char* configuration, belpic_bdx118** decoder, char** text) {
  return c_api::open_handle(decoder, text, [&] {
    const auto settings = configuration != nullptr ? bdx118::Configuration::parse(configuration)
                                                   : bdx118::Configuration();
    return c_api::Decoding{bdx118::Decoder(settings.format())};
  });
}

belpic_status belpic_feed_bdx118(belpic_bdx118* decoder, const void* bytes, size_t size, int then,
                                 char** text) {
  return c_api::with_handle<c_api::Decoding>(decoder, text, [&](c_api::Decoding& decoding) {
    if (then < BELPIC_MORE || then > BELPIC_END) {
      c_api::throw_bad_argument("what comes after the bytes");
    }
    const auto keep = [&decoding](const std::vector<bdx118::Event>& events) {
      decoding.waiting.insert(decoding.waiting.end(), events.begin(), events.end());
    };
    keep(decoding.decoder.feed(c_api::bytes_at(bytes, size)));
    if (then != BELPIC_MORE) {
      keep(then == BELPIC_SILENCE ? decoding.decoder.pause() : decoding.decoder.finish());
    }
    return std::string();
  });
}

belpic_status belpic_next_bdx118(belpic_bdx118* decoder, char** text) {
  return c_api::with_handle<c_api::Decoding>(decoder, text, [](c_api::Decoding& decoding) {
    if (decoding.waiting.empty()) {
      throw Failure(ErrorCode::no_card, sentence("no further card has arrived"));
    }
    const bdx118::Event event = std::move(decoding.waiting.front());
    decoding.waiting.pop_front();
    if (const auto* const fault = std::get_if<bdx118::Fault>(&event)) {
      throw Error(ErrorCode::card_failure, fault->message);
    }
    return to_json(report::unverified_report(std::get<Holder>(event)),
                   report::JsonLayout::one_line);
  });
}
