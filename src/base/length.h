// Fixed-point lengths, so that layout gives the same result on every machine.
#pragma once

#include <algorithm>
#include <cmath>
#include <compare>
#include <cstdint>
#include <string>

namespace quoin {

/// A length in thousandths of a point.
class Length {
public:
    static constexpr std::int64_t per_point = 1000;

    constexpr Length() = default;
    static constexpr Length from_raw(std::int64_t raw) { return Length(raw); }
    static Length from_points(double points) { return Length(per_point).scaled(points); }
    /// Longer than any document, yet safe to add to itself many times.
    static constexpr Length unbounded() { return Length(std::int64_t{1} << 50); }

    [[nodiscard]] constexpr std::int64_t raw() const { return raw_; }
    [[nodiscard]] constexpr double points() const { return static_cast<double>(raw_) / per_point; }
    /// Rounds to the nearest unit and saturates at `unbounded`; not-a-number gives zero.
    [[nodiscard]] Length scaled(double factor) const {
        const double product = static_cast<double>(raw_) * factor;
        const auto limit = static_cast<double>(unbounded().raw_);
        // As std::llround would, without the call.
        const double rounded = std::clamp(product, -limit, limit) + std::copysign(0.5, product);
        return std::isnan(product) ? Length() : Length(static_cast<std::int64_t>(rounded));
    }

    constexpr auto operator<=>(const Length&) const = default;
    constexpr Length operator-() const { return Length(-raw_); }
    constexpr Length& operator+=(Length other) { return *this = *this + other; }
    constexpr Length& operator-=(Length other) { return *this = *this - other; }
    friend constexpr Length operator+(Length a, Length b) { return Length(a.raw_ + b.raw_); }
    friend constexpr Length operator-(Length a, Length b) { return Length(a.raw_ - b.raw_); }
    friend constexpr Length operator*(Length a, std::int64_t times) { return Length(a.raw_ * times); }
    friend constexpr Length operator/(Length a, std::int64_t parts) { return Length(a.raw_ / parts); }
    friend constexpr double operator/(Length a, Length b) {
        return static_cast<double>(a.raw_) / static_cast<double>(b.raw_);
    }

private:
    constexpr explicit Length(std::int64_t raw) : raw_(raw) {}
    std::int64_t raw_ = 0;
};

constexpr Length operator""_pt(unsigned long long points) {
    return Length::from_raw(static_cast<std::int64_t>(points) * Length::per_point);
}
inline Length operator""_pt(long double points) {
    return Length::from_points(static_cast<double>(points));
}

/// For messages: "12.5pt", to a tenth of a point.
std::string to_string(Length length);

/// A length that can give: TeX's glue.
struct Elastic {
    Length natural;
    Length stretch;
    Length shrink;

    static constexpr Elastic between(Length minimum, Length optimum, Length maximum) {
        return {optimum, std::max(maximum - optimum, Length()), std::max(optimum - minimum, Length())};
    }
    [[nodiscard]] constexpr Length minimum() const { return natural - shrink; }
    [[nodiscard]] constexpr Length maximum() const { return natural + stretch; }
    /// The length when stretched (ratio above 0) or shrunk (below 0); 1 and -1 are the limits.
    [[nodiscard]] Length at(double ratio) const { return natural + (ratio < 0 ? shrink : stretch).scaled(ratio); }
    /// The ratio that brings this as near to `target` as its limits allow.
    [[nodiscard]] constexpr double ratio_for(Length target) const {
        const Length give = target < natural ? shrink : stretch;
        return give > Length() ? std::clamp((target - natural) / give, -1.0, 1.0) : 0.0;
    }

    constexpr bool operator==(const Elastic&) const = default;
    constexpr Elastic& operator+=(const Elastic& other) { return *this = *this + other; }
    friend constexpr Elastic operator+(const Elastic& a, const Elastic& b) {
        return {a.natural + b.natural, a.stretch + b.stretch, a.shrink + b.shrink};
    }
    friend constexpr Elastic operator-(const Elastic& a, const Elastic& b) {
        return {a.natural - b.natural, a.stretch - b.stretch, a.shrink - b.shrink};
    }
    friend constexpr Elastic operator+(const Elastic& a, Length b) { return {a.natural + b, a.stretch, a.shrink}; }
};

} // namespace quoin
