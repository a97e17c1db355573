#include <filesystem>

#include <dlfcn.h>

#include "apdu/pcsc.hpp"
#include "base/shared_object.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::apdu {
namespace {

/// The client must speak the protocol of the host's pcscd, which a sandbox's own may not.
std::vector<std::string> client_libraries() {
  Dl_info own{};
  std::vector<std::string> names;
  if (dladdr(reinterpret_cast<void*>(&client_libraries), &own) != 0 && *own.dli_fname == '/') {
    names.push_back(std::filesystem::path(own.dli_fname).replace_filename(pcsc_copy_name));
  }
  names.emplace_back("libpcsclite.so.1");
  return names;
}

Pcsc open_client() {
  SharedObject client(client_libraries());
  Pcsc functions{};
  client.find("SCardEstablishContext", functions.establish_context);
  client.find("SCardReleaseContext", functions.release_context);
  client.find("SCardListReaders", functions.list_readers);
  client.find("SCardGetStatusChange", functions.get_status_change);
  client.find("SCardCancel", functions.cancel);
  client.find("SCardConnect", functions.connect);
  client.find("SCardDisconnect", functions.disconnect);
  client.find("SCardStatus", functions.status);
  client.find("SCardGetAttrib", functions.get_attribute);
  client.find("SCardControl", functions.control);
  client.find("SCardBeginTransaction", functions.begin_transaction);
  client.find("SCardEndTransaction", functions.end_transaction);
  client.find("SCardTransmit", functions.transmit);
  if (!client.is_complete()) {
    throw Failure(ErrorCode::no_service, sentence("the library {} is missing", {"libpcsclite"}));
  }
  return functions;
}

}  // namespace

const Pcsc& pcsc() {
  static const Pcsc opened = open_client();
  return opened;
}

}  // namespace belpic::apdu
