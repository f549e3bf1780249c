// The help, the manual page and shell completion, all made from the table of flags.
#pragma once

#include "cli/arguments.h"

namespace quoin::cli {

std::string help_text();
std::string manual_text(Request::Manual manual);

} // namespace quoin::cli
