// Keeps a document's text from doing harm in a message.
#pragma once

#include <string>
#include <string_view>

namespace quoin {

/// Control characters, which could forge a line or steer a terminal, and bytes that are not UTF-8 become %-escapes.
std::string printable(std::string_view text);

} // namespace quoin
