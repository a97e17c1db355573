#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>

#include "belpic/bytes.hpp"
#include "belpic/card_file.hpp"

// The dump folder. It is a stored format: docs/identity.md describes it, and it must keep opening.
namespace belpic::library {

using DumpFiles = std::map<CardFile, Bytes>;

inline constexpr auto dump_names = std::to_array<std::pair<CardFile, const char*>>({
    {CardFile::identity, "identity.tlv"},
    {CardFile::identity_signature, "identity.sig"},
    {CardFile::address, "address.tlv"},
    {CardFile::address_signature, "address.sig"},
    {CardFile::photo, "photo.jpg"},
    {CardFile::basic_key, "basic-key.der"},
    {CardFile::authentication_certificate, "authentication.der"},
    {CardFile::signature_certificate, "signature.der"},
    {CardFile::ca_certificate, "ca.der"},
    {CardFile::root_certificate, "root.der"},
    {CardFile::register_certificate, "rrn.der"},
});

/// Reads the whole folder at once, so that what is verified is what is shown.
[[nodiscard]] DumpFiles read_dump(const std::filesystem::path& folder);

/// Leaves either the complete folder or nothing.
void write_dump(const std::filesystem::path& folder,
                const std::function<std::optional<Bytes>(CardFile)>& read);

}  // namespace belpic::library
