#pragma once

#include "pkcs15/objects.hpp"
#include "token/link.hpp"

// For this layer's own sources.
namespace belpic::token {

/// MSE:SET wants the key's folder selected. It mostly is, because the directories are in it, and
/// the card says so when another program has moved it.
enum class Select { first, if_needed };

inline apdu::Response choose_key(Link& link, apdu::Transaction& transaction,
                                 const pkcs15::KeyEntry& key, apdu::Algorithm algorithm,
                                 Select select) {
  const auto choice = apdu::Command::set_signing_key(apdu::KeyReference{key.reference}, algorithm);
  if (select == Select::if_needed && link.was_left_in(key.folder)) {
    if (apdu::Response answer = transaction.send(choice); answer.ok()) {
      return answer;
    }
  }
  link.select(transaction, key.folder, key.folder).require_ok();
  return transaction.send(choice);
}

}  // namespace belpic::token
