#include "pdf/damage.hpp"

#include "pdf/objects.hpp"

namespace belpic::pdf {

std::optional<Message> damage_in(const std::function<void()>& read) {
  Message damage;
  try {
    read();
    return std::nullopt;
  } catch (const PastLimit&) {
    throw;
  } catch (const Error& error) {
    if (error.code() != ErrorCode::bad_input) {
      throw;
    }
    return message_of(error);
  } catch (const QPDFExc& error) {
    damage = error.getMessageDetail();
  } catch (const std::exception& error) {
    damage = message_of(error);
  }
  throw_if_out_of_memory(damage.english());
  return damage;
}

void refusing_damage(const std::function<void()>& read) {
  std::exception_ptr refusal;
  const auto damage = damage_in([&] {
    try {
      read();
    } catch (const Error&) {
      refusal = std::current_exception();
    }
  });
  if (refusal) {
    std::rethrow_exception(refusal);
  }
  if (damage) {
    throw_damaged(*damage);
  }
}

void throw_if_out_of_memory(std::string_view complaint) {
  for (const std::string_view sign : {"bad_alloc", "memory error", "memory allocation"}) {
    if (complaint.find(sign) != std::string_view::npos) {
      throw std::bad_alloc();
    }
  }
}

}  // namespace belpic::pdf
