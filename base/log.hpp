#pragma once

#include <initializer_list>
#include <string_view>

namespace belpic {

/// Writes the parts as one line if BELPIC_LOG asks for it.
///
/// Callers pass function names, command names, status words, reader names and error messages.
/// They never pass the data of a command, an answer or a file.
void log(std::initializer_list<std::string_view> parts) noexcept;

}  // namespace belpic
