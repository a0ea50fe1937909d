// The columns of the table of bodies, as positions or as orbital elements: their titles, texts and edits.
#pragma once

#include <QString>
#include <vector>

#include "core/model/body.hpp"
#include "core/model/units.hpp"

namespace symplab {

/// The name, the mass, six numbers of the motion, and the radius.
inline constexpr int bodyColumnCount = 9;

class BodyColumns {
public:
    enum class Kind { Positions, Elements };

    BodyColumns(Kind kind, std::optional<UnitSystem> units, double gravity)
        : kind_(kind), units_(std::move(units)), gravity_(gravity) {}

    Kind kind() const { return kind_; }
    QString title(int column) const;
    /// An element's symbol in words; empty for the other columns.
    QString meaning(int column) const;
    /// With so many digits, or with all for 0. The heaviest body has no elements, and so an empty text.
    QString text(const std::vector<Body>& bodies, std::size_t row, int column, int digits) const;
    /// What a cell is relative to; empty where it needs no word.
    QString tip(const std::vector<Body>& bodies, std::size_t row, int column) const;
    /// An edit of an element keeps the others, and takes the body's moons along. Throws InputError.
    void set(std::vector<Body>& bodies, std::size_t row, int column, const std::string& text) const;

private:
    bool isElement(int column) const { return kind_ == Kind::Elements && column >= 2 && column < 8; }
    QString key(int column) const;
    void setElement(std::vector<Body>& bodies, std::size_t row, int column, double value) const;

    Kind kind_;
    std::optional<UnitSystem> units_;
    double gravity_;
};

} // namespace symplab
