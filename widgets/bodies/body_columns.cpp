#include "widgets/bodies/body_columns.hpp"

#include <algorithm>
#include <array>

#include "core/depiction/scale.hpp"
#include "core/math/conic.hpp"
#include "core/math/orbital_elements.hpp"
#include "core/model/bodies.hpp"
#include "core/model/errors.hpp"
#include "widgets/session/body_edits.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

constexpr std::array elementFields{&OrbitalElements::semiMajorAxis,     &OrbitalElements::eccentricity,
                                   &OrbitalElements::inclination,       &OrbitalElements::node,
                                   &OrbitalElements::periapsisArgument, &OrbitalElements::meanAnomaly};

OrbitalElements elementsAbout(const Body& body, const Body& primary, double gravity) {
    return orbitalElements(body.position - primary.position, body.velocity - primary.velocity,
                           gravity * (body.mass + primary.mass));
}

} // namespace

QString BodyColumns::key(int column) const {
    static const QStringList positions{"name", "mass", "x", "y", "z", "vx", "vy", "vz", "radius"};
    static const QStringList elements{"a", "e", "i", "Ω", "ω", "M"};
    return isElement(column) ? elements[column - 2] : positions[column];
}

QString BodyColumns::title(int column) const {
    std::string unit;
    if (isElement(column) && column > 2) {
        unit = column == 3 ? "" : "°";
    } else if (units_ && column > 0) {
        unit = column == 1                 ? units_->massLabel()
               : column >= 5 && column < 8 ? units_->speedLabel()
                                           : units_->length.length;
    }
    return qText(withUnit(key(column).toStdString(), unit));
}

QString BodyColumns::meaning(int column) const {
    static const QStringList elements{"Semi-major axis",       "Eccentricity",
                                      "Inclination",           "Longitude of the ascending node",
                                      "Argument of periapsis", "Mean anomaly"};
    return isElement(column) ? elements[column - 2] + ", of the orbit about the body's primary" : QString();
}

QString BodyColumns::text(const std::vector<Body>& bodies, std::size_t row, int column, int digits) const {
    Body body = bodies[row];
    if (column == 0) {
        return qText(body.name);
    }
    double value = bodyField(body, static_cast<std::size_t>(column - 1));
    if (isElement(column)) {
        const auto primary = primaryAmong(bodies, row);
        if (!primary) {
            return {};
        }
        value = elementsAbout(body, bodies[*primary], gravity_).*
                elementFields[static_cast<std::size_t>(column - 2)];
    }
    return digits == 0 ? qText(numberText(value)) : QString::number(value, 'g', digits);
}

QString BodyColumns::tip(const std::vector<Body>& bodies, std::size_t row, int column) const {
    if (!isElement(column)) {
        return {};
    }
    const auto primary = primaryAmong(bodies, row);
    return !primary                        ? "The heaviest body has no orbit."
           : bodies[*primary].name.empty() ? QString("About body %1").arg(*primary + 1)
                                           : "About " + qText(bodies[*primary].name);
}

void BodyColumns::set(std::vector<Body>& bodies, std::size_t row, int column, const std::string& text) const {
    if (column == 0) {
        bodies[row].name = text;
        return;
    }
    const double value =
        readNumber(QString("%1 in row %2").arg(key(column)).arg(row + 1).toStdString(), text);
    if (!isElement(column)) {
        bodyField(bodies[row], static_cast<std::size_t>(column - 1)) = value;
    } else if (text != this->text(bodies, row, column, 0).toStdString()) {
        setElement(bodies, row, column, value);
    }
}

void BodyColumns::setElement(std::vector<Body>& bodies, std::size_t row, int column, double value) const {
    const auto primary = primaryAmong(bodies, row);
    if (!primary) {
        throw InputError("bodies", "the heaviest body has no orbit; edit its position instead");
    }
    const Body before = bodies[row], centre = bodies[*primary];
    OrbitalElements orbit = elementsAbout(before, centre, gravity_);
    orbit.*elementFields[static_cast<std::size_t>(column - 2)] = value;
    // Where e passes 1, a has to change its sign, and the periapsis is kept in its place.
    const double periapsis = orbit.semiMajorAxis * (1 - orbit.eccentricity);
    const bool fits = periapsis > 0 && std::isfinite(periapsis);
    if (orbit.eccentricity < 0 || (!fits && (column == 2 || !(orbit.periapsisDistance > 0)))) {
        throw InputError("bodies",
                         column == 3 && value < 0
                             ? "e must be 0 or more"
                             : "a must be above 0 for e below 1, and below 0 for e above 1; change e first");
    }
    const auto [r, v] = stateOn({fits ? periapsis : orbit.periapsisDistance, orbit.eccentricity,
                                 orbit.inclination, orbit.node, orbit.periapsisArgument, orbit.meanAnomaly},
                                gravity_ * (before.mass + centre.mass));
    std::vector<std::size_t> moved{row};
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        moved.insert(moved.end(), primaryAmong(bodies, i) == row ? 1 : 0, i);
    }
    for (const std::size_t i : moved) {
        bodies[i].position = centre.position + r + (bodies[i].position - before.position);
        bodies[i].velocity = centre.velocity + v + (bodies[i].velocity - before.velocity);
    }
}

} // namespace symplab
