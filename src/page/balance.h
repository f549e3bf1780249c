// The least height in which the columns of a band hold all its content.
#pragma once

#include "galley/cursor.h"
#include "page/task.h"

#include <map>

namespace quoin::page {

struct Supply;

/// The answers of `balanced_height`.
using Balances = std::map<galley::Cursor, std::optional<Length>>;

/// Of the band from a cursor to the next span or forced page break, at its best breaks and failing no more keeps than
/// in columns of full height. There is none if it does not fit on a page, or is not to be balanced.
std::optional<Length> balanced_height(Supply& supply, const Task& task, const galley::Cursor& from);

/// Whether a band should be balanced that ends with a break of that force.
bool wants_balance(const Supply& supply, const Task& task, galley::Force force, const galley::Cursor& end);

} // namespace quoin::page
