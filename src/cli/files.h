// The command's input and output files. `-` names the standard streams. Failures throw `Error`.
#pragma once

#include "quoin/limits.h"
#include <string>
#include <string_view>

namespace quoin::cli {

/// Also reads pipes and devices.
std::string read_input(const std::string& path, const Limits& limits = {});

/// Whether it is a folder, or ends in a slash.
bool is_folder(const std::string& path);

/// A regular file is replaced in one step, so that it is either whole or as it was. A link is followed.
void write_output(const std::string& path, std::string_view bytes);

} // namespace quoin::cli
