// Strokes as QPainter paths, and surfaces by a depth buffer that needs no display.
#include "widgets/views/vector_renderer.hpp"

#include <QImage>
#include <QPainter>
#include <algorithm>

#include "widgets/views/shaded_mesh.hpp"

namespace symplab {
namespace {

class SurfaceImage {
public:
    SurfaceImage(const FlatScene& flat, double resolution)
        : flat_(flat),
          resolution_(std::min(resolution, 3000 / std::max(flat.frame.width(), flat.frame.height()))),
          image_((flat.frame.size() * resolution_).toSize().expandedTo({1, 1}),
                 QImage::Format_ARGB32_Premultiplied),
          depth_(static_cast<std::size_t>(image_.sizeInBytes() / 4), -HUGE_VALF) {
        image_.fill(Qt::transparent);
    }

    void add(const ShadedMesh& mesh) {
        const Projection& view = flat_.projection;
        const Vec3 light =
            lightDirection.x * view.right() + lightDirection.y * view.up() + lightDirection.z * view.toward();
        for (const auto& triangle : mesh.triangles) {
            Vec3 corner[3];
            for (std::size_t k = 0; k < 3; ++k) {
                corner[k] = pixelOf(view.toScreen(mesh.points[triangle[k]]));
            }
            const bool front = cross(corner[1] - corner[0], corner[2] - corner[0]).z < 0;
            if (front || !mesh.closed) {
                Vec3 colour[3];
                for (std::size_t k = 0; k < 3; ++k) {
                    const double lit =
                        std::max(0.0, (front ? 1 : -1) * dot(mesh.normals[triangle[k]], light));
                    const QRgb own = mesh.colours[triangle[k]];
                    colour[k] = (mesh.ambient + (1 - mesh.ambient) * lit) *
                                Vec3{1.0 * qRed(own), 1.0 * qGreen(own), 1.0 * qBlue(own)};
                }
                fill(corner, colour, qAlpha(mesh.colours[triangle[0]]) / 255.0);
            }
        }
    }

    bool hides(const FlatPoint& point) const {
        const Vec3 pixel = pixelOf({point.x, point.y, point.z});
        const int x = std::clamp(static_cast<int>(pixel.x), 0, image_.width() - 1);
        const int y = std::clamp(static_cast<int>(pixel.y), 0, image_.height() - 1);
        return depth_[indexOf(x, y)] > point.z;
    }

    const QImage& image() const { return image_; }

private:
    Vec3 pixelOf(const Vec3& screen) const {
        return {(screen.x - flat_.frame.left()) * resolution_, (screen.y - flat_.frame.top()) * resolution_,
                screen.z};
    }

    std::size_t indexOf(int x, int y) const {
        return static_cast<std::size_t>(y) * static_cast<std::size_t>(image_.width()) +
               static_cast<std::size_t>(x);
    }

    void fill(const Vec3 (&p)[3], const Vec3 (&colour)[3], double opacity) {
        const double area = cross(p[1] - p[0], p[2] - p[0]).z;
        if (!std::isnormal(area)) {
            return;
        }
        const auto span = [](double a, double b, double c, int size) {
            return std::pair{static_cast<int>(std::clamp(std::min({a, b, c}), 0.0, 1.0 * size)),
                             static_cast<int>(std::clamp(std::max({a, b, c}) + 1, 0.0, 1.0 * size))};
        };
        const auto [left, right] = span(p[0].x, p[1].x, p[2].x, image_.width());
        const auto [top, bottom] = span(p[0].y, p[1].y, p[2].y, image_.height());
        for (int y = top; y < bottom; ++y) {
            auto* row = reinterpret_cast<QRgb*>(image_.scanLine(y));
            for (int x = left; x < right; ++x) {
                const Vec3 here = Vec3{x + 0.5, y + 0.5, 0} - p[0];
                const double b = cross(here, p[2] - p[0]).z / area;
                const double c = cross(p[1] - p[0], here).z / area;
                const double a = 1 - b - c;
                const auto z = static_cast<float>(a * p[0].z + b * p[1].z + c * p[2].z);
                if (std::min({a, b, c}) < -1e-9 || z <= depth_[indexOf(x, y)]) {
                    continue;
                }
                depth_[indexOf(x, y)] = z;
                const Vec3 own = opacity * (a * colour[0] + b * colour[1] + c * colour[2]);
                const auto over = [&](double part, int under) {
                    return qRound(part + (1 - opacity) * under);
                };
                row[x] = qRgba(over(own.x, qRed(row[x])), over(own.y, qGreen(row[x])),
                               over(own.z, qBlue(row[x])), over(255 * opacity, qAlpha(row[x])));
            }
        }
    }

    const FlatScene& flat_;
    double resolution_;
    QImage image_;
    std::vector<float> depth_;
};

/// Whether a piece of a stroke has any length outside the gaps of its dashes. For one that has none, Qt would
/// write an empty path into a PDF.
bool leavesInk(const Dashes& dashes, double phase, double length) {
    constexpr double least = 0.01;
    if (length < least || dashes[0] == 0) {
        return length >= least;
    }
    double start = -phase;
    for (std::size_t part = 0; start < length; ++part) {
        const double end = start + dashes[part % dashes.size()];
        if (part % 2 == 0 && std::min(end, length) - std::max(start, 0.0) > least) {
            return true;
        }
        start = end;
    }
    return false;
}

/// In short pieces: each has one opacity, and QPainter is slow on a long path that crosses itself.
void paintStroke(QPainter& painter, const Stroke& stroke, const std::vector<FlatPoint>& points) {
    const float period = stroke.dashes[0] + stroke.dashes[1] + stroke.dashes[2] + stroke.dashes[3];
    QPolygonF piece;
    for (std::size_t first = 0, last = 0; first + 1 < points.size(); first = last) {
        piece = {QPointF(points[first].x, points[first].y)};
        double length = 0;
        while (last + 1 < points.size() && last < first + 200 &&
               std::abs(points[last].opacity - points[first].opacity) < 0.04F) {
            ++last;
            piece.append({points[last].x, points[last].y});
            length += std::hypot(points[last].x - points[last - 1].x, points[last].y - points[last - 1].y);
        }
        const float phase = period > 0 ? std::fmod(points[first].along, period) : 0;
        if (!leavesInk(stroke.dashes, phase, length)) {
            continue;
        }
        const double opacity = (points[first].opacity + points[last].opacity) / 2;
        QPen pen = linePen(withOpacity(stroke.colour, opacity), stroke.width, stroke.dashes);
        if (period > 0) {
            pen.setDashOffset(phase / stroke.width);
        }
        painter.setPen(pen);
        painter.drawPolyline(piece);
    }
}

void paintUnhidden(QPainter& painter, const Stroke& stroke, const SurfaceImage& surfaces, bool hidden) {
    std::vector<FlatPoint> part;
    for (std::size_t i = 0; i + 1 < stroke.points.size(); ++i) {
        const FlatPoint& a = stroke.points[i];
        const FlatPoint& b = stroke.points[i + 1];
        const int count = 1 + static_cast<int>(std::hypot(b.x - a.x, b.y - a.y) / 2);
        bool movable = false; // the part's last point lies on this segment, after its first
        for (int k = i == 0 ? 0 : 1; k <= count; ++k) {
            const float f = static_cast<float>(k) / static_cast<float>(count);
            const FlatPoint point{std::lerp(a.x, b.x, f), std::lerp(a.y, b.y, f), std::lerp(a.z, b.z, f),
                                  std::lerp(a.opacity, b.opacity, f), std::lerp(a.along, b.along, f)};
            if (surfaces.hides(point) != hidden) {
                paintStroke(painter, stroke, part);
                part.clear();
                movable = false;
            } else if (movable) {
                part.back() = point;
            } else {
                movable = !part.empty();
                part.push_back(point);
            }
        }
    }
    paintStroke(painter, stroke, part);
}

/// Paints what the surfaces hide, or what they do not.
void paintLayer(QPainter& painter, const FlatScene& flat, const SurfaceImage* surfaces, bool hidden) {
    painter.setBrush(Qt::NoBrush);
    for (const Stroke& stroke : flat.strokes) {
        if (surfaces != nullptr) {
            paintUnhidden(painter, stroke, *surfaces, hidden);
        } else {
            paintStroke(painter, stroke, stroke.points);
        }
    }
    painter.setPen(Qt::NoPen);
    for (const Dot& dot : flat.dots) {
        if (surfaces == nullptr || surfaces->hides(dot.centre) == hidden) {
            painter.setBrush(dot.colour);
            painter.drawEllipse(QPointF(dot.centre.x, dot.centre.y), dot.radius, dot.radius);
        }
    }
}

} // namespace

void VectorRenderer::draw(QPainter& painter, const FlatScene& flat, const Theme& theme) {
    if (flat.scene.meshes.empty()) {
        paintLayer(painter, flat, nullptr, false);
        return;
    }
    SurfaceImage surfaces(flat, resolution_);
    bool seeThrough = false;
    for (const bool translucent : {false, true}) {
        for (const auto& mesh : flat.scene.meshes) {
            if ((mesh->ink.opacity < 1) == translucent) {
                surfaces.add(ShadedMesh(*mesh, flat.scene, theme));
                seeThrough = translucent;
            }
        }
    }
    if (seeThrough) {
        paintLayer(painter, flat, &surfaces, true);
    }
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(flat.frame, surfaces.image());
    paintLayer(painter, flat, &surfaces, false);
}

} // namespace symplab
