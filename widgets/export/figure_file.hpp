// Figures as PDF, SVG and PNG files, which carry their scenario.
#pragma once

#include <QByteArray>
#include <filesystem>

#include "core/output/data_export.hpp"
#include "widgets/figures/sheet_painter.hpp"

namespace symplab {

enum class FigureFormat { Pdf, Svg, Png };

/// From the file's ending; empty for another ending.
std::optional<FigureFormat> figureFormatOf(const std::filesystem::path& path);
/// One sheet always gives the same bytes. Throws InputError.
QByteArray figureBytes(const Sheet& sheet, FigureFormat format);
QByteArray pngBytes(const QImage& image);
/// Throws FileError, and then leaves an older file whole.
void writeBytes(const QByteArray& bytes, const std::filesystem::path& path);
/// As an image, and as SVG for programs that take it. Throws InputError.
void copyFigure(const Sheet& sheet);

/// The scenario in a figure. Throws FileError, and InputError where it carries none.
Scenario scenarioInFigure(const std::filesystem::path& path);

/// The points that a chart draws, with the columns run, method, curve, t and the chart's key. Throws
/// FileError.
void writeChartData(const Snapshot& snapshot, const std::string& key, const ChartSettings& settings,
                    CsvDialect dialect, const std::filesystem::path& path);

/// As `symplab study --csv` writes them. Throws FileError.
void writeStudyData(const StudyResults& study, CsvDialect dialect, const std::filesystem::path& path);

} // namespace symplab
