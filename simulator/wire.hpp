#pragma once

#include <cstddef>
#include <cstdint>

// What the driver inside pcscd and a `Cable` say to each other, over two SOCK_SEQPACKET sockets.
//
// On the first, the driver sends a `Request` and its data, and gets a `Reply` and its data.
// On the second, the cable sends a byte when the card comes or goes, and the driver sends one back
// when pcscd has taken that in.
namespace belpic::simulator::wire {

/// `control` carries its code in four bytes, big-endian, before its data.
enum class Request : std::uint8_t {
  open,
  close,
  presence,
  power_cycle,
  power_down,
  transmit,
  control
};
enum class Reply : std::uint8_t { ok, no_card, failed };

// pcscd inherits all that it needs, under these numbers, so it reads no path of ours.
inline constexpr int listener_descriptor = 3;
inline constexpr int driver_descriptor = 4;
inline constexpr int configuration_descriptor = 5;
inline constexpr int usb_library_descriptor = 6;
inline constexpr int usb_descriptor = 7;
inline constexpr int first_plug_descriptor = 8;

inline constexpr std::size_t max_message_size = 1024;

}  // namespace belpic::simulator::wire
