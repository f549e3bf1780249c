#include "pdf/object.h"

#include "pdf/reader.h"
#include "pdf/syntax.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <map>

namespace quoin::pdf::imported {

struct Object::Body {
    std::map<std::string, Object, std::less<>> entries;
    std::optional<Link> origin;
    bool has_stream = false;
    std::optional<std::string> new_data;
};

Object Object::array(std::vector<Object> items) {
    Object made;
    made.value_ = std::make_shared<const std::vector<Object>>(std::move(items));
    return made;
}

Object Object::dictionary(const Entries& entries, std::optional<Link> origin, bool has_stream) {
    Object made;
    made.value_ = std::make_shared<Body>(Body{.origin = origin, .has_stream = has_stream});
    for (const auto& [key, value] : entries) {
        made.set(key, value);
    }
    return made;
}

Object Object::stream(std::string data) {
    Object made = dictionary({}, {}, true);
    made.set_data(std::move(data));
    return made;
}

Object::Body* Object::body() const {
    const auto* shared = std::get_if<std::shared_ptr<Body>>(&value_);
    return shared != nullptr ? shared->get() : nullptr;
}

Object Object::followed() const {
    const auto* link = std::get_if<Link>(&value_);
    if (link == nullptr) {
        return *this;
    }
    const Object target = link->reader->object(*link);
    return std::holds_alternative<Link>(target.value_) ? Object() : target;
}

bool Object::is_true() const {
    return std::holds_alternative<bool>(value_) && std::get<bool>(value_);
}

bool Object::is_stream() const {
    return is_dictionary() && body()->has_stream;
}

bool Object::is_indirect() const {
    return is_dictionary() && (body()->origin || body()->has_stream);
}

double Object::number(double otherwise) const {
    return is_number() ? std::get<double>(value_) : otherwise;
}

int Object::integer(int otherwise) const {
    constexpr double limit = std::numeric_limits<int>::max();
    return static_cast<int>(std::clamp(number(otherwise), -limit, limit));
}

std::string Object::text() const {
    if (is_name()) {
        return std::get<Name>(value_).text;
    }
    return is_string() ? std::get<String>(value_).bytes : std::string();
}

std::vector<Object> Object::items() const {
    std::vector<Object> all;
    if (is_array()) {
        for (const Object& item : *std::get<Items>(value_)) {
            all.push_back(item.followed());
        }
    }
    return all;
}

std::vector<Object> Object::one_or_many() const {
    return is_array() || !exists() ? items() : std::vector<Object>{*this};
}

Object Object::at(std::size_t index) const {
    const auto* all = std::get_if<Items>(&value_);
    return all != nullptr && index < (*all)->size() ? (**all)[index].followed() : Object();
}

Object::Entries Object::entries() const {
    Entries all;
    if (is_dictionary()) {
        for (const auto& [key, value] : body()->entries) {
            if (Object target = value.followed(); target.exists()) {
                all.emplace_back(key, std::move(target));
            }
        }
    }
    return all;
}

Object Object::operator[](std::string_view key) const {
    if (!is_dictionary()) {
        return {};
    }
    const auto found = body()->entries.find(key);
    return found != body()->entries.end() ? found->second.followed() : Object();
}

void Object::set(std::string_view key, const Object& value) const {
    if (is_dictionary()) {
        // Only the reader owns an indirect dictionary, so a cycle in the file is no cycle of owners.
        const bool is_linked = value.is_dictionary() && value.body()->origin;
        body()->entries[std::string(key)] = is_linked ? Object(*value.body()->origin) : value;
    }
}

void Object::erase(std::string_view key) const {
    if (is_dictionary()) {
        body()->entries.erase(std::string(key));
    }
}

std::string Object::data() const {
    if (!is_stream()) {
        return {};
    }
    return body()->new_data ? *body()->new_data : body()->origin->reader->stream(*body()->origin, true);
}

std::string Object::stored_data() const {
    return !is_stream() || body()->new_data ? data() : body()->origin->reader->stream(*body()->origin, false);
}

void Object::set_data(std::string data) const {
    if (is_stream()) {
        body()->new_data = std::move(data);
        erase("Filter");
        erase("DecodeParms");
        erase("DL");
    }
}

std::string scalar_text(const Object& object) {
    if (object.is_name()) {
        return name(object.text());
    }
    if (object.is_string()) {
        return byte_string(object.text());
    }
    if (!object.is_number()) {
        return object.exists() ? (object.is_true() ? "true" : "false") : "null";
    }
    // PDF/A-1 allows no fraction beyond 32767, and no standard allows an integer of more than 32 bits.
    const double value = object.number();
    if (!(std::abs(value) < 32767)) {
        return number(std::round(value));
    }
    // All digits count: a font's matrix may hold 1/2048.
    std::array<char, 64> digits{};
    char* end = std::to_chars(digits.data(), digits.data() + digits.size(), std::abs(value) < 1e-20 ? 0 : value,
                              std::chars_format::fixed)
                    .ptr;
    return {digits.data(), end};
}

} // namespace quoin::pdf::imported
