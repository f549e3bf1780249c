#include "pdf/operators.h"

#include "pdf/syntax.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace quoin::pdf::imported {
namespace {

constexpr int deepest_operand = 32;

bool is_space(char c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == '\f' || c == '\0';
}

bool is_regular(char c) {
    return !is_space(c) && std::string_view("()<>[]{}/%").find(c) == std::string_view::npos;
}

/// -1 if it is no hexadecimal digit.
int hex_value(char c) {
    int value = -1;
    std::from_chars(&c, &c + 1, value, 16);
    return value;
}

std::optional<Object> constant(std::string_view word) {
    if (word == "true" || word == "false") {
        return Object(word == "true");
    }
    if (word == "null") {
        return Object();
    }
    if (word.find_first_not_of("+-.0123456789") != std::string_view::npos) {
        return {};
    }
    word.remove_prefix(word.starts_with('+') ? 1 : 0);
    double value = 0;
    std::from_chars(word.data(), word.data() + word.size(), value);
    return Object(value);
}

Object paired(const std::vector<Object>& keys_and_values) {
    Object made = Object::dictionary();
    for (std::size_t i = 0; i + 1 < keys_and_values.size(); i += 2) {
        made.set(keys_and_values[i].text(), keys_and_values[i + 1]);
    }
    return made;
}

/// The least that an inline image's data can be, in bytes. Unfiltered samples may spell "EI" by chance.
double least_size(const Object& image) {
    const auto entry = [&](const char* brief, const char* full) { return image[image.has(brief) ? brief : full]; };
    if (!entry("F", "Filter").one_or_many().empty()) {
        return 0;
    }
    const std::string space = entry("CS", "ColorSpace").text();
    const int components =
        space == "RGB" || space == "DeviceRGB" ? 3 : (space == "CMYK" || space == "DeviceCMYK" ? 4 : 1);
    const double row_bits = entry("W", "Width").number() * components * entry("BPC", "BitsPerComponent").number(1);
    return std::max(0.0, std::ceil(row_bits / 8) * entry("H", "Height").number());
}

std::string operand_text(const Object& object);

std::string entries_text(const Object& object) {
    std::string text;
    for (const auto& [key, value] : object.entries()) {
        text += name(key) + ' ' + operand_text(value) + ' ';
    }
    return text;
}

std::string operand_text(const Object& object) {
    if (object.is_dictionary()) {
        return "<<" + entries_text(object) + ">>";
    }
    if (!object.is_array()) {
        return scalar_text(object);
    }
    std::string text = "[";
    for (const Object& item : object.items()) {
        text += operand_text(item) + ' ';
    }
    return text + ']';
}

std::string inline_image_text(const Object& image, std::string_view data) {
    if (data.find("EI") == std::string_view::npos) {
        const bool ends_in_space = !data.empty() && is_space(data.back());
        return "BI " + entries_text(image) + "ID " + std::string(data) + (ends_in_space ? "EI" : "\nEI");
    }
    // Some readers would take that for the end, so the data gets one more filter, which writes it in hexadecimal.
    const Object wrapped = Object::dictionary(image.entries());
    const auto prepend = [&](const char* key, const Object& item) {
        std::vector<Object> items = image[key].one_or_many();
        items.insert(items.begin(), item);
        wrapped.set(key, Object::array(std::move(items)));
    };
    prepend(image.has("Filter") ? "Filter" : "F", Object(Name{"AHx"}));
    if (image.has("DP") || image.has("DecodeParms")) {
        prepend(image.has("DP") ? "DP" : "DecodeParms", Object());
    }
    std::string text = "BI " + entries_text(wrapped) + "ID ";
    append_hex(text, data);
    return text + ">\nEI";
}

} // namespace

void Operations::skip_space() {
    while (at_ < text_.size() && (is_space(text_[at_]) || text_[at_] == '%')) {
        at_ = text_[at_] == '%' ? std::min(text_.find_first_of("\r\n", at_), text_.size()) : at_ + 1;
    }
}

std::string_view Operations::word() {
    const std::size_t start = at_;
    while (at_ < text_.size() && is_regular(text_[at_])) {
        ++at_;
    }
    return text_.substr(start, at_ - start);
}

Object Operations::read_name() {
    const std::string_view spelt = word();
    std::string text;
    for (std::size_t i = 0; i < spelt.size(); ++i) {
        if (spelt[i] == '#' && i + 2 < spelt.size() && hex_value(spelt[i + 1]) >= 0 && hex_value(spelt[i + 2]) >= 0) {
            text += static_cast<char>((hex_value(spelt[i + 1]) * 16) + hex_value(spelt[i + 2]));
            i += 2;
        } else {
            text += spelt[i];
        }
    }
    return Object(Name{std::move(text)});
}

Object Operations::read_literal_string() {
    const auto is_at = [&](char low, char high) {
        return at_ < text_.size() && text_[at_] >= low && text_[at_] <= high;
    };
    std::string bytes;
    for (int open = 1; at_ < text_.size();) {
        char c = text_[at_++];
        open += c == '(' ? 1 : (c == ')' ? -1 : 0);
        if (open == 0) {
            break;
        }
        const bool is_escaped = c == '\\' && at_ < text_.size();
        if (is_escaped && is_at('0', '7')) {
            int code = 0;
            for (int digits = 0; digits < 3 && is_at('0', '7'); ++digits) {
                code = (code * 8) + (text_[at_++] - '0');
            }
            bytes += static_cast<char>(code);
            continue;
        }
        c = is_escaped ? text_[at_++] : c;
        if (c == '\r' || c == '\n') { // any line end is a line feed, and after a backslash it is nothing
            at_ += c == '\r' && is_at('\n', '\n') ? 1 : 0;
            bytes += is_escaped ? "" : "\n";
            continue;
        }
        const std::size_t control = is_escaped ? std::string_view("nrtbf").find(c) : std::string_view::npos;
        bytes += control != std::string_view::npos ? "\n\r\t\b\f"[control] : c;
    }
    return Object(String{std::move(bytes)});
}

Object Operations::read_hex_string() {
    std::string bytes;
    bool is_high = true;
    while (at_ < text_.size() && text_[at_++] != '>') {
        if (const int digit = hex_value(text_[at_ - 1]); digit >= 0) {
            if (is_high) {
                bytes += static_cast<char>(digit * 16);
            } else {
                bytes.back() = static_cast<char>(bytes.back() | digit);
            }
            is_high = !is_high;
        }
    }
    return Object(String{std::move(bytes)});
}

std::string_view Operations::read_objects(std::vector<Object>& objects, int depth) {
    for (skip_space(); at_ < text_.size(); skip_space()) {
        if (is_regular(text_[at_])) {
            const std::string_view token = word();
            std::optional<Object> value = constant(token);
            if (!value) {
                return token;
            }
            objects.push_back(std::move(*value));
            continue;
        }
        const bool is_double = text_.substr(at_, 2) == "<<" || text_.substr(at_, 2) == ">>";
        const std::string_view mark = text_.substr(at_, is_double ? 2 : 1);
        at_ += mark.size();
        if (mark == "/") {
            objects.push_back(read_name());
        } else if (mark == "(") {
            objects.push_back(read_literal_string());
        } else if (mark == "<") {
            objects.push_back(read_hex_string());
        } else if ((mark == "[" || mark == "<<") && depth < deepest_operand) {
            std::vector<Object> inner;
            read_objects(inner, depth + 1);
            objects.push_back(mark == "[" ? Object::array(std::move(inner)) : paired(inner));
        } else {
            return mark;
        }
    }
    return {};
}

void Operations::read_inline_image(Operation& operation) {
    std::vector<Object> entries;
    read_objects(entries, 1); // up to ID, which one space follows
    operation.operands = {paired(entries)};
    const std::size_t start = std::min(at_ + 1, text_.size());
    const auto least =
        static_cast<std::size_t>(std::min(least_size(operation.operands[0]), static_cast<double>(text_.size())));
    // Nothing states the length. The data ends at an EI that stands alone, and that text follows.
    std::size_t end = text_.find("EI", start + least);
    for (; end != std::string_view::npos; end = text_.find("EI", end + 1)) {
        const std::string_view after = text_.substr(end + 2, 8);
        const bool is_text =
            std::ranges::all_of(after, [](char c) { return (c >= ' ' && c <= '~') || (c != 0 && is_space(c)); });
        const bool follows_data = is_space(text_[end - 1]) || text_[end - 1] == '>' || end == start + least;
        if (follows_data && is_text && (after.empty() || !is_regular(after[0]))) {
            break;
        }
    }
    end = std::min(end, text_.size());
    operation.image_data = text_.substr(start, end - start);
    at_ = std::min(end + 2, text_.size());
}

std::optional<Operation> Operations::next() {
    skip_space();
    const std::size_t start = at_;
    Operation operation;
    operation.name = read_objects(operation.operands, 0);
    if (operation.name.empty()) {
        return {};
    }
    if (operation.name == "BI") {
        read_inline_image(operation);
    }
    operation.source = text_.substr(start, at_ - start);
    return operation;
}

std::string written(const Operation& operation) {
    if (operation.name == "BI") {
        return inline_image_text(operation.operand(0), operation.image_data);
    }
    std::string text;
    for (const Object& operand : operation.operands) {
        text += operand_text(operand) + ' ';
    }
    return text += operation.name;
}

} // namespace quoin::pdf::imported
