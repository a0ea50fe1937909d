// Pages with their tabs down the left side, in level text. A low screen has no line to spare for a row of
// tabs.
#pragma once

#include <QTabWidget>

namespace symplab {

class SideTabs : public QTabWidget {
public:
    explicit SideTabs(const QString& name);
};

} // namespace symplab
