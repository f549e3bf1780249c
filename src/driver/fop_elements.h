// Reads the values in fop.xconf as FOP does.
#pragma once

#include "base/diagnostics.h"
#include "xml/document.h"

#include <filesystem>
#include <span>
#include <vector>

namespace quoin::fop {

std::vector<xml::Node> children_named(xml::Node parent, std::string_view name);
std::string text_of(xml::Node element);
/// In any case, and also as "yes" or "on".
bool is_true(std::string_view value);
bool flag_of(xml::Node element, std::string_view attribute, bool otherwise);
/// Throws `Error`, at the element, if the text is no number above zero.
double positive(std::string_view text, xml::Node element);
std::filesystem::path resolved(const std::filesystem::path& base, std::string_view uri);

/// Warns that Quoin does not follow the element, unless that makes no difference to the PDF.
void note_ignored(xml::Node element, Diagnostics& diagnostics);

} // namespace quoin::fop
