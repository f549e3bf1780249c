#include "base/transform.h"

#include <Eigen/Geometry>

namespace quoin {
namespace {

using Affine = Eigen::AffineCompact2d;

// Eigen stores the 2 x 3 matrix by columns, which is PDF's order.
Affine to_eigen(const Transform& transform) {
    return Affine(Eigen::Map<const Affine::MatrixType>(transform.matrix.data()));
}

Transform from_eigen(const Affine& affine) {
    Transform result;
    Eigen::Map<Affine::MatrixType>(result.matrix.data()) = affine.matrix();
    return result;
}

} // namespace

Transform Transform::translation(Point by) {
    return {{1, 0, 0, 1, by.x.points(), by.y.points()}};
}

Transform Transform::orientation(int degrees, Size outer) {
    const double width = outer.width.points();
    const double height = outer.height.points();
    switch (((degrees % 360) + 360) % 360) {
    case 90: return {{0, -1, 1, 0, 0, height}};
    case 180: return {{-1, 0, 0, -1, width, height}};
    case 270: return {{0, 1, -1, 0, width, 0}};
    default: return {};
    }
}

Transform Transform::operator*(const Transform& inner) const {
    return from_eigen(to_eigen(*this) * to_eigen(inner));
}

Transform Transform::inverse() const {
    return from_eigen(to_eigen(*this).inverse());
}

Point Transform::apply(Point point) const {
    const Eigen::Vector2d result = to_eigen(*this) * Eigen::Vector2d(point.x.points(), point.y.points());
    return {Length::from_points(result.x()), Length::from_points(result.y())};
}

Rect Transform::apply(const Rect& rect) const {
    Point low = apply(rect.origin());
    Point high = low;
    for (const Point step : {Point{rect.width, {}}, Point{{}, rect.height}, Point{rect.width, rect.height}}) {
        const Point corner = apply(rect.origin() + step);
        low = {std::min(low.x, corner.x), std::min(low.y, corner.y)};
        high = {std::max(high.x, corner.x), std::max(high.y, corner.y)};
    }
    return {low.x, low.y, high.x - low.x, high.y - low.y};
}

} // namespace quoin
