// Shorthands for the markup of tables.
#pragma once

#include <string>

namespace quoin::test {

/// Bare text is given a block.
inline std::string cell(const std::string& text, const std::string& attributes = {}) {
    return "<table-cell " + attributes + ">" + (text.starts_with('<') ? text : "<block>" + text + "</block>") +
           "</table-cell>";
}

inline std::string row(const std::string& cells, const std::string& attributes = {}) {
    return "<table-row " + attributes + ">" + cells + "</table-row>";
}

} // namespace quoin::test
