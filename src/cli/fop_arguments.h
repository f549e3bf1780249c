// The command line of Apache FOP, put into Quoin's words.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace quoin::cli {

/// Leaves a command line of Quoin's own as it is. Throws `UsageError` for what FOP does and Quoin does not.
std::vector<std::string> from_fop_arguments(std::span<const std::string> arguments, bool called_fop);

} // namespace quoin::cli
