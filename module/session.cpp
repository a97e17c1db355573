#include "module/session.hpp"

namespace belpic::module {

void Session::begin_search(std::span<const CK_ATTRIBUTE> wanted) {
  const std::scoped_lock lock(mutex_);
  require(!search_, CKR_OPERATION_ACTIVE, "a search is under way");
  const std::vector<CK_OBJECT_HANDLE> found = card_->objects().find(wanted);
  search_.emplace(found.begin(), found.end());
}

std::size_t Session::continue_search(std::span<CK_OBJECT_HANDLE> handles) {
  const std::scoped_lock lock(mutex_);
  auto& left = search();
  const std::size_t count = std::min(handles.size(), left.size());
  for (CK_OBJECT_HANDLE& handle : handles.first(count)) {
    handle = left.front();
    left.pop_front();
  }
  return count;
}

void Session::end_search() {
  const std::scoped_lock lock(mutex_);
  search();
  search_.reset();
}

void Session::begin_signing(const CK_MECHANISM* mechanism, CK_OBJECT_HANDLE key) {
  const std::scoped_lock lock(mutex_);
  if (mechanism == nullptr && signing_) {
    signing_.reset();  // Cryptoki 3.0's way to cancel.
    return;
  }
  require(!signing_ || signing_->may_be_replaced(), CKR_OPERATION_ACTIVE,
          "a signature is under way");
  const CK_MECHANISM& chosen = required(mechanism);
  signing_.emplace(*card_, chosen, card_->objects().signing_key(key));
}

void Session::log_in_for_signature(TypedPin typed) {
  const std::scoped_lock lock(mutex_);
  signing().log_in(typed);
}

void Session::continue_signing(RawInput part) {
  const std::scoped_lock lock(mutex_);
  try {
    signing().add_part(array_of(part.data, part.length));
  } catch (...) {
    signing_.reset();
    throw;
  }
}

void Session::end_signing(std::optional<RawInput> whole, RawOutput signature) {
  const std::scoped_lock lock(mutex_);
  SignOperation& operation = signing();
  bool goes_on = false;
  const Finally end([&] {
    if (!goes_on) {
      signing_.reset();
    }
  });
  const Output<CK_BYTE> output(signature.data, signature.length);
  const auto data =
      whole ? std::optional<ByteView>(array_of(whole->data, whole->length)) : std::nullopt;

  goes_on = true;  // after a length query, and after a buffer that is too small
  if (!output.make_room(operation.signature_size())) {
    operation.check_login_for_length_query();
    return;
  }
  goes_on = false;
  output.write(operation.finish(data));
}

void Session::cancel(CK_FLAGS operations) {
  const std::scoped_lock lock(mutex_);
  if ((operations & CKF_FIND_OBJECTS) != 0) {
    search_.reset();
  }
  if ((operations & CKF_SIGN) != 0) {
    signing_.reset();
  }
}

std::deque<CK_OBJECT_HANDLE>& Session::search() {
  require(search_.has_value(), CKR_OPERATION_NOT_INITIALIZED, "no search is under way");
  return *search_;
}

SignOperation& Session::signing() {
  require(signing_.has_value(), CKR_OPERATION_NOT_INITIALIZED, "no signature is under way");
  return *signing_;
}

}  // namespace belpic::module
