#include "module/session.hpp"

#include "base/log.hpp"

namespace belpic::module {
namespace {

template <class Operation>
Operation& under_way(std::optional<Operation>& operation) {
  require(operation.has_value(), CKR_OPERATION_NOT_INITIALIZED, "no such operation is under way");
  return *operation;
}

/// False if a null mechanism has cancelled the operation instead, as Cryptoki 3.0 allows.
template <class Operation>
bool make_way(std::optional<Operation>& operation, const CK_MECHANISM* mechanism,
              bool may_replace = false) {
  if (mechanism == nullptr && operation) {
    operation.reset();
    return false;
  }
  require(!operation || may_replace, CKR_OPERATION_ACTIVE, "such an operation is under way");
  required(mechanism);
  return true;
}

template <class Operation>
void add_part(std::optional<Operation>& operation, RawInput part) {
  try {
    under_way(operation).add_part(array_of(part.data, part.length));
  } catch (...) {
    operation.reset();
    throw;
  }
}

std::optional<ByteView> checked(std::optional<RawInput> whole) {
  return whole ? std::optional<ByteView>(array_of(whole->data, whole->length)) : std::nullopt;
}

/// Ends the operation whatever happens, but for a length query and a buffer that is too small.
template <class Operation, class Query, class Finish>
void end_with_output(std::optional<Operation>& operation, std::optional<RawInput> whole,
                     RawOutput raw, std::size_t size, Query on_length_query, Finish finish) {
  bool goes_on = false;
  const Finally end([&] {
    if (!goes_on) {
      operation.reset();
    }
  });
  const Output<CK_BYTE> output(raw.data, raw.length);
  const auto data = checked(whole);
  goes_on = true;
  if (!output.make_room(size)) {
    return on_length_query();
  }
  goes_on = false;
  output.write(finish(data));
}

}  // namespace

const Object& Session::object(CK_OBJECT_HANDLE handle) const {
  return card_->objects().get(present_handle(handle));
}

CK_OBJECT_HANDLE Session::present_handle(CK_OBJECT_HANDLE handle) const {
  return former_ && former_->contains(handle) ? card_->objects().login_key().value_or(handle)
                                              : handle;
}

void Session::begin_search(std::span<const CK_ATTRIBUTE> wanted) {
  const std::scoped_lock lock(mutex_);
  require(!search_, CKR_OPERATION_ACTIVE, "a search is under way");
  std::vector<CK_OBJECT_HANDLE> found = card_->objects().find(wanted);
  if (former_) {
    std::erase_if(found, [this](CK_OBJECT_HANDLE handle) {
      return object(handle).is(CKO_PRIVATE_KEY) && !object(handle).key()->logs_in();
    });
  }
  search_.emplace(found.begin(), found.end());
}

std::size_t Session::continue_search(std::span<CK_OBJECT_HANDLE> handles) {
  const std::scoped_lock lock(mutex_);
  auto& left = under_way(search_);
  const std::size_t count = std::min(handles.size(), left.size());
  for (CK_OBJECT_HANDLE& handle : handles.first(count)) {
    handle = left.front();
    left.pop_front();
  }
  return count;
}

void Session::end_search() {
  const std::scoped_lock lock(mutex_);
  under_way(search_);
  search_.reset();
}

void Session::begin_signing(const CK_MECHANISM* mechanism, CK_OBJECT_HANDLE key) {
  const std::scoped_lock lock(mutex_);
  if (make_way(signing_, mechanism, signing_ && signing_->may_be_replaced())) {
    const token::Key& wanted = card_->objects().signing_key(present_handle(key));
    require(!former_ || wanted.logs_in(), CKR_KEY_HANDLE_INVALID, "the card was removed since");
    signing_.emplace(*card_, term_, *mechanism, wanted);
  }
}

void Session::log_in_for_signature(TypedPin typed) {
  const std::scoped_lock lock(mutex_);
  under_way(signing_).log_in(typed);
}

void Session::continue_signing(RawInput part) {
  const std::scoped_lock lock(mutex_);
  add_part(signing_, part);
}

void Session::end_signing(std::optional<RawInput> whole, RawOutput signature) {
  const std::scoped_lock lock(mutex_);
  SignOperation& operation = under_way(signing_);
  end_with_output(
      signing_, whole, signature, operation.signature_size(),
      [&] {
        if (!former_) {
          operation.check_login_for_length_query();
        }
      },
      [&](std::optional<ByteView> data) { return operation.finish(data); });
}

void Session::begin_verifying(const CK_MECHANISM* mechanism, CK_OBJECT_HANDLE key) {
  const std::scoped_lock lock(mutex_);
  log({"verifying in software"});
  if (make_way(verifying_, mechanism)) {
    verifying_.emplace(*mechanism, card_->objects().verifying_key(key), card_->token().chip());
  }
}

void Session::continue_verifying(RawInput part) {
  const std::scoped_lock lock(mutex_);
  add_part(verifying_, part);
}

void Session::end_verifying(std::optional<RawInput> whole, RawInput signature) {
  const std::scoped_lock lock(mutex_);
  const Finally end([this] { verifying_.reset(); });
  VerifyOperation& operation = under_way(verifying_);
  operation.finish(checked(whole), array_of(signature.data, signature.length));
}

void Session::begin_digest(const CK_MECHANISM* mechanism) {
  const std::scoped_lock lock(mutex_);
  log({"hashing in software"});
  if (make_way(digest_, mechanism)) {
    digest_.emplace(resolve_digest(*mechanism));
  }
}

void Session::continue_digest(RawInput part) {
  const std::scoped_lock lock(mutex_);
  add_part(digest_, part);
}

void Session::end_digest(std::optional<RawInput> whole, RawOutput digest) {
  const std::scoped_lock lock(mutex_);
  DigestOperation& operation = under_way(digest_);
  if (whole) {
    operation.input.require_no_parts();  // Also at a length query. C_DigestFinal can still end it.
  }
  end_with_output(
      digest_, whole, digest, operation.size, [] {},
      [&](std::optional<ByteView> data) { return operation.input.finish(data); });
}

void Session::cancel(CK_FLAGS operations) {
  const std::scoped_lock lock(mutex_);
  const auto cancel_one = [operations](CK_FLAGS flag, auto& operation) {
    if ((operations & flag) != 0) {
      operation.reset();
    }
  };
  cancel_one(CKF_FIND_OBJECTS, search_);
  cancel_one(CKF_SIGN, signing_);
  cancel_one(CKF_VERIFY, verifying_);
  cancel_one(CKF_DIGEST, digest_);
}

}  // namespace belpic::module
