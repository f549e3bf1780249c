// The objects of a PDF file that is being read (ISO 32000-1, 7.3), in terms that need no library.
//
// An `Object` is a cheap handle, and copies of it share one dictionary. References are followed on access, and what
// is missing or of another type counts as null. So `page["Resources"]["Font"].entries()` is safe in any file.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace quoin::pdf::imported {

class Reader;

struct Name {
    std::string text; ///< without its slash and escapes
};

struct String {
    std::string bytes;
};

/// A reference to an indirect object.
struct Link {
    Reader* reader = nullptr;
    std::uint32_t number = 0;
    std::uint16_t generation = 0;
};

class Object {
public:
    using Entries = std::vector<std::pair<std::string, Object>>;

    Object() = default;
    explicit Object(bool value) : value_(value) {}
    explicit Object(double value) : value_(value) {}
    explicit Object(Name value) : value_(std::move(value)) {}
    explicit Object(String value) : value_(std::move(value)) {}
    explicit Object(Link value) : value_(value) {}
    static Object array(std::vector<Object> items);
    /// `origin` is the place of an indirect dictionary, where its stream is found if it has one.
    static Object dictionary(const Entries& entries = {}, std::optional<Link> origin = {}, bool has_stream = false);
    static Object stream(std::string data);

    [[nodiscard]] bool exists() const { return value_.index() != 0; }
    [[nodiscard]] bool is_true() const;
    [[nodiscard]] bool is_number() const { return std::holds_alternative<double>(value_); }
    [[nodiscard]] bool is_name() const { return std::holds_alternative<Name>(value_); }
    [[nodiscard]] bool is_string() const { return std::holds_alternative<String>(value_); }
    [[nodiscard]] bool is_array() const { return std::holds_alternative<Items>(value_); }
    /// Also true of a stream.
    [[nodiscard]] bool is_dictionary() const { return body() != nullptr; }
    [[nodiscard]] bool is_stream() const;
    [[nodiscard]] bool is_indirect() const;
    /// Whether it is that name.
    [[nodiscard]] bool is(std::string_view name) const { return is_name() && text() == name; }

    [[nodiscard]] double number(double otherwise = 0) const;
    /// The number, cut to the range of an `int`.
    [[nodiscard]] int integer(int otherwise = 0) const;
    /// Of a name or a string.
    [[nodiscard]] std::string text() const;
    /// The same for all handles of one dictionary.
    [[nodiscard]] const void* identity() const { return body(); }

    [[nodiscard]] std::vector<Object> items() const;
    /// For the many places that take either one object or an array of them.
    [[nodiscard]] std::vector<Object> one_or_many() const;
    [[nodiscard]] Object at(std::size_t index) const;

    /// Sorted by key, without those that are null.
    [[nodiscard]] Entries entries() const;
    [[nodiscard]] Object operator[](std::string_view key) const;
    [[nodiscard]] bool has(std::string_view key) const { return (*this)[key].exists(); }
    /// These change only the copy in memory.
    void set(std::string_view key, const Object& value) const;
    void erase(std::string_view key) const;

    /// A stream's data with its filters undone. Throws `Error` if that fails.
    [[nodiscard]] std::string data() const;
    /// A stream's data as its `Filter` entry describes it.
    [[nodiscard]] std::string stored_data() const;
    /// Replaces the data, and removes the filters.
    void set_data(std::string data) const;

private:
    struct Body;
    using Items = std::shared_ptr<const std::vector<Object>>;

    [[nodiscard]] Body* body() const;
    [[nodiscard]] Object followed() const;

    std::variant<std::monostate, bool, double, Name, String, Link, Items, std::shared_ptr<Body>> value_;
};

/// A number, boolean, name, string or null in PDF syntax.
std::string scalar_text(const Object& object);

} // namespace quoin::pdf::imported
