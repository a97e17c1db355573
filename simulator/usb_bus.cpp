// Preloaded into a private pcscd, this stands in for libudev, which is the only way that pcscd
// learns of a reader after its start. It reads "add 7:8" and "remove 7:8" from a socket, presents
// each as a common CCID reader, and hands pcscd our driver for it.

#include <array>
#include <string>
#include <string_view>

#include <dlfcn.h>
#include <sys/socket.h>
#include <unistd.h>

#include "simulator/wire.hpp"

namespace {

namespace wire = belpic::simulator::wire;

/// pcscd handles one event at a time, so one device serves as every libudev object.
struct Device {
  std::string action;
  std::string sockets;
};

Device* device() {
  static Device only;
  return &only;
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

void* dlopen(const char* path, int mode) {
  const std::string driver = "/proc/self/fd/" + std::to_string(wire::driver_descriptor);
  const bool is_ccid = path != nullptr && std::string_view(path).ends_with("/libccid.so");
  return reinterpret_cast<decltype(&dlopen)>(dlsym(RTLD_NEXT, "dlopen"))(
      is_ccid ? driver.c_str() : path, mode);
}

void* udev_enumerate_get_list_entry(void* /*real_devices*/) {
  return nullptr;
}

Device* udev_monitor_new_from_netlink(void* /*udev*/, const char* /*name*/) {
  return device();
}

int udev_monitor_filter_add_match_subsystem_devtype(Device* /*monitor*/, const char* /*subsystem*/,
                                                    const char* /*type*/) {
  return 0;
}

int udev_monitor_enable_receiving(Device* /*monitor*/) {
  return 0;
}

int udev_monitor_get_fd(Device* /*monitor*/) {
  return wire::usb_descriptor;
}

Device* udev_monitor_receive_device(Device* /*monitor*/) {
  std::array<char, 64> message{};
  if (recv(wire::usb_descriptor, message.data(), message.size() - 1, 0) <= 0) {
    _exit(0);  // The simulator has gone.
  }
  const std::string event = message.data();
  *device() = {event.substr(0, event.find(' ')), event.substr(event.find(' ') + 1)};
  return device();
}

const char* udev_device_get_action(Device* event) {
  return event->action.c_str();
}

const char* udev_device_get_devnode(Device* event) {
  return event->sockets.c_str();
}

const char* udev_device_get_sysname(Device* event) {
  return event->sockets.c_str();
}

Device* udev_device_get_parent_with_subsystem_devtype(Device* event, const char* /*subsystem*/,
                                                      const char* /*type*/) {
  return event;
}

const char* udev_device_get_sysattr_value(Device* event, const char* name) {
  const std::string_view attribute = name;
  if (attribute == "idVendor" || attribute == "idProduct") {
    return attribute == "idVendor" ? "08e6" : "3437";
  }
  return attribute == "serial" ? event->sockets.c_str() : nullptr;
}

// pcscd 2 asks whether it is to ignore the reader.
const char* udev_device_get_property_value(Device* /*event*/, const char* /*name*/) {
  return nullptr;
}

Device* udev_device_unref(Device* /*event*/) {
  return nullptr;
}

}  // extern "C"
#pragma GCC visibility pop
