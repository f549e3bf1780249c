// Splits a content stream (ISO 32000-1, 7.8.2) or a CMap into operators with their operands.
#pragma once

#include "pdf/object.h"

namespace quoin::pdf::imported {

struct Operation {
    std::string_view name;
    /// An inline image is one operation, "BI", whose operand is its dictionary.
    std::vector<Object> operands;
    std::string_view image_data;
    std::string_view source; ///< the whole operation as it was written

    /// Null if there is none.
    [[nodiscard]] Object operand(std::size_t index) const {
        return index < operands.size() ? operands[index] : Object();
    }
};

/// Accepts any bytes, as a viewer does.
class Operations {
public:
    explicit Operations(std::string_view text) : text_(text) {}

    std::optional<Operation> next();

private:
    void skip_space();
    std::string_view word();
    /// Reads objects up to a closing bracket or an operator, which it returns.
    std::string_view read_objects(std::vector<Object>& objects, int depth);
    Object read_name();
    Object read_literal_string();
    Object read_hex_string();
    void read_inline_image(Operation& operation);

    std::string_view text_;
    std::size_t at_ = 0;
};

/// The operation written afresh from its operands.
std::string written(const Operation& operation);

} // namespace quoin::pdf::imported
