#include "pdf/stream_data.hpp"

#include "base/bytes.hpp"
#include "crypto/digest.hpp"
#include "pdf/damage.hpp"

namespace belpic::pdf {
namespace {

class Sink : public Pipeline {
 public:
  Sink(std::size_t limit, std::function<void(ByteView)> take)
      : Pipeline("stream", nullptr), room_(limit), take_(std::move(take)) {}

  void write(const unsigned char* data, std::size_t size) override {
    is_over_ = is_over_ || size > room_;
    require_room();
    room_ -= size;
    take_({data, size});
  }
  void finish() override {}

  /// qpdf swallows what `write` throws.
  void require_room() const {
    if (is_over_) {
      throw PastLimit(sentence("a compressed part of it grows past the limit"));
    }
  }

 private:
  std::size_t room_;
  bool is_over_ = false;
  std::function<void(ByteView)> take_;
};

bool pipe_stream(PdfObject stream, qpdf_stream_decode_level_e level, Sink sink) {
  bool is_decoded = false;
  bool is_read = false;
  static_cast<void>(
      damage_in([&] { is_read = stream.pipeStreamData(&sink, &is_decoded, 0, level); }));
  for (const QPDFExc& warning : stream.getOwningQPDF()->getWarnings()) {
    throw_if_out_of_memory(warning.getMessageDetail());
  }
  sink.require_room();
  return is_read && (level == qpdf_dl_none || is_decoded || entry_of(stream, "/Filter").isNull());
}

const Bytes& digest_once(std::optional<Bytes>& known, const PdfObject& stream,
                         qpdf_stream_decode_level_e level) {
  if (!known) {
    crypto::Hasher hasher(crypto::Hash::sha256);
    const std::size_t limit = level == qpdf_dl_none ? SIZE_MAX : max_decoded_size;
    known = pipe_stream(stream, level, {limit, [&hasher](ByteView part) { hasher.update(part); }})
                ? hasher.finish()
                : Bytes();
  }
  return *known;
}

}  // namespace

std::optional<Bytes> StreamData::decoded(std::size_t limit) const {
  Bytes data;
  return pipe_stream(stream_, qpdf_dl_specialized,
                     {limit, [&data](ByteView part) { append(data, part); }})
             ? std::optional(std::move(data))
             : std::nullopt;
}

const Bytes& StreamData::raw_digest() const {
  return digest_once(raw_digest_, stream_, qpdf_dl_none);
}

const Bytes& StreamData::decoded_digest() const {
  return digest_once(decoded_digest_, stream_, qpdf_dl_specialized);
}

}  // namespace belpic::pdf
