#pragma once

#include "apdu/transaction.hpp"
#include "pkcs15/objects.hpp"

// For this layer's own sources.
namespace belpic::token {

/// MSE:SET wants the key's folder selected. It mostly is, because the directories are in it, and
/// the card says so when it is not.
enum class Select { first, if_refused };

inline apdu::Response choose_key(apdu::Transaction& transaction, const pkcs15::KeyEntry& key,
                                 apdu::Algorithm algorithm, Select select) {
  const auto choice = apdu::Command::set_signing_key(apdu::KeyReference{key.reference}, algorithm);
  if (select == Select::if_refused) {
    if (apdu::Response answer = transaction.send(choice); answer.ok()) {
      return answer;
    }
  }
  transaction.send(apdu::Command::select_path(key.folder.bytes())).require_ok();
  return transaction.send(choice);
}

}  // namespace belpic::token
