#include "c_api/boundary.hpp"

#include "base/text.hpp"

namespace belpic::c_api {
namespace {

belpic_status status_for(const std::exception& failure) {
  const auto* const error = dynamic_cast<const Error*>(&failure);
  switch (error != nullptr ? error->code() : ErrorCode::system) {
    case ErrorCode::bad_input: return BELPIC_BAD_INPUT;
    case ErrorCode::system: return BELPIC_SYSTEM;
    case ErrorCode::unsupported: return BELPIC_UNSUPPORTED;
    case ErrorCode::no_service:
    case ErrorCode::access_refused: return BELPIC_NO_SERVICE;
    case ErrorCode::no_reader: return BELPIC_NO_READER;
    case ErrorCode::no_card:
    case ErrorCode::card_removed: return BELPIC_NO_CARD;
    case ErrorCode::unknown_card: return BELPIC_OTHER_CARD;
    default: return BELPIC_CARD_FAILURE;
  }
}

}  // namespace

belpic_status guarded(char** text, const std::function<std::string()>& work) try {
  const auto give = [text](std::string given) {
    if (text != nullptr) {
      *text = given.empty() ? nullptr : lend_text(std::move(given));
    }
  };
  give("");
  try {
    give(work());
    return BELPIC_OK;
  } catch (const std::exception& failure) {
    give(printable(failure.what()));
    return status_for(failure);
  }
} catch (const std::exception&) {
  return BELPIC_SYSTEM;  // There was no memory for the message.
}

void throw_bad_argument(const char* name) {
  throw Error(ErrorCode::bad_input,
              name + std::string(" is null, freed, or not one that belpic knows"));
}

ByteView bytes_at(const void* bytes, std::size_t size) {
  if (bytes == nullptr && size != 0) {
    throw_bad_argument("the pointer to the bytes");
  }
  return {static_cast<const std::uint8_t*>(bytes), size};
}

}  // namespace belpic::c_api

void belpic_free(void* text_or_handle) {
  belpic::c_api::take_back(text_or_handle);
}
