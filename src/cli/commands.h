// What the command does for each action. Each returns the exit status.
#pragma once

#include "cli/arguments.h"

namespace quoin::cli {

int format_command(Request request);
int fonts_command(const Request& request);
int report_command(const Request& request);
int compare_command(const Request& request);
int regress_command(const Request& request);

} // namespace quoin::cli
