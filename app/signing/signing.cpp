#include "signing/signing.hpp"

#include "base/bytes.hpp"
#include "signing/pdf_signature.hpp"
#include "signing/preserving.hpp"
#include "signing/steps.hpp"
#include "signing/timestamp.hpp"

namespace belpic::signing {
namespace {

Bytes with_timestamp(Prepared& prepared, const Services& services) {
  prepared.cms.add_timestamp(
      fetch_timestamp(services, crypto::digest(crypto::Hash::sha256, prepared.cms.signature())));
  Bytes der = prepared.cms.der();
  if (prepared.gap && 2 * der.size() + 2 > prepared.gap->end - prepared.gap->start) {
    throw Failure(ErrorCode::bad_input,
                  sentence("the timestamp is larger than the limit of 16 KiB"));
  }
  return der;
}

/// From what is on the disk, not from what we meant to write.
void verify_draft(const Prepared& prepared, std::size_t der_size, const Progress& progress) {
  const Descriptor& file = prepared.draft->file();
  const auto& gap = prepared.gap;
  Bytes digest = prepared.content_digest;
  if (gap) {
    crypto::Hasher hasher(prepared.cms.hash());
    const auto add = [&, size = size_of(file)](std::uint64_t offset, std::string_view part) {
      hasher.update(view_of(part));
      progress(offset + part.size(), size);
    };
    for_each_part(file, 0, gap->start, add);
    for_each_part(file, gap->end, size_of(file), add);
    digest = hasher.finish();
    require_sound_pdf(file, prepared.password);
  }
  const Bytes der = gap ? from_hex(read_at(file, gap->start + 1, 2 * der_size))
                        : to_bytes(view_of(read_at(file, 0, der_size)));
  if (!Cms::holds(der, prepared.cms.signer(), digest)) {
    throw Failure(
        ErrorCode::card_failure,
        sentence("the card's signature does not match its certificate, so nothing was written"));
  }
}

}  // namespace

crypto::Hash Signatory::usual_hash() const {
  return std::holds_alternative<crypto::EcPublicKey>(certificate.public_key) ? crypto::Hash::sha384
                                                                             : crypto::Hash::sha256;
}

Finished finish(Prepared prepared, ByteView signature, const Services& services,
                const Progress& progress) {
  prepared.cms.set_signature(signature);
  Bytes der = prepared.cms.der();
  std::optional<Message> failure;
  try {
    der = services.timestamp_address ? with_timestamp(prepared, services) : der;
  } catch (const Error& error) {
    if (prepared.needs_timestamp) {
      throw Failure(error.code(),
                    sentence("the field demands a timestamp, so nothing was written: {}",
                             {message_of(error)}));
    }
    failure = message_of(error);
  }
  prepared.gap ? prepared.draft->write_at(prepared.gap->start + 1, to_hex(der))
               : prepared.draft->set_contents(text_of(der));
  verify_draft(prepared, der.size(), progress);
  return {std::move(prepared.draft), failure};
}

Outcome sign(const Request& request, const Signatory& signatory, const SignDigest& sign_digest,
             const Progress& progress, Services services) {
  services.timestamp_address = request.timestamp_address;
  Prepared prepared = prepare(request, signatory, progress);
  const Descriptor content = std::move(prepared.content);
  const Bytes signature =
      sign_digest(prepared.cms.hash(), prepared.cms.digest_to_sign(), prepared.plan.notices);
  const Finished finished = finish(std::move(prepared), signature, services, progress);
  Outcome outcome{finished.draft->destination(), finished.timestamp_failure};
  if (services.is_lasting && outcome.shortfall) {
    outcome.reached.emplace();
  } else if (services.is_lasting) {
    const Preservation preserved =
        preserve(*finished.draft, {.password = request.password, .content = &content}, services);
    outcome.shortfall = preserved.shortfall;
    outcome.reached = preserved.reached;
  }
  if (request.result == nullptr) {
    finished.draft->publish();
  }
  return outcome;
}

}  // namespace belpic::signing
