#include "widgets/script/plot_script.hpp"

#include <fmt/ranges.h>

#include <QPainter>
#include <algorithm>

#include "widgets/charts/chart_painter.hpp"
#include "widgets/export/figure_file.hpp"
#include "widgets/script/python_text.hpp"
#include "widgets/views/scene_painter.hpp"
#include "widgets/views/vector_renderer.hpp"

namespace symplab {
namespace {

class PlotScript {
public:
    PlotScript(const Sheet& sheet, const PlacedPlot& placed, std::string stem, ScriptFiles& files)
        : sheet_(sheet),
          theme_(sheet.theme),
          placed_(placed),
          plot_(*placed.plot),
          frame_(placed.frame),
          projection_(placed.projection()),
          words_(sheet),
          stem_(std::move(stem)),
          files_(files) {
        // A view without plane axes is given as the camera sees it, in the scene's units.
        const QSizeF half = frame_.size() / projection_.scale() / 2;
        x_ = placed.axes ? placed.axes->x.scale : Scale{-half.width(), half.width()};
        y_ = placed.axes ? placed.axes->y.scale : Scale{-half.height(), half.height()};
    }

    std::string statements() && {
        if (!placed_.backing.isEmpty()) {
            code_ = fmt::format(
                "fig.add_axes({}, facecolor={}, xticks=[], yticks=[]).spines[:].set_visible(False)\n",
                words_.rectangle(placed_.backing),
                PythonWords::colour(withOpacity(theme_.background(), 0.8)));
        }
        code_ += fmt::format("ax = fig.add_axes({})\n", words_.rectangle(frame_));
        addRules(placed_.inside.rules, ", zorder=1");
        if (plot_.chart) {
            addChart(*plot_.chart);
        } else {
            addScene(plot_.scene);
        }
        for (const PlacedSymbol& symbol : placed_.symbols) {
            add(fmt::format(R"(ax.plot(@, color={}, ls="", {}))",
                            PythonWords::colour(theme_.colour(symbol.ink)),
                            words_.symbol(symbol.symbol, symbol.ink)),
                {fromSheet(symbol.at)});
        }
        addRules(placed_.overlay, "");
        addRules(placed_.around.rules, ", clip_on=False");
        writeCurves();
        writeAxes();
        if (placed_.bar && plot_.scene.colourBar) {
            writeBar(*placed_.bar, *plot_.scene.colourBar);
        }
        for (const Annotation* part : {&placed_.inside, &placed_.around}) {
            for (const PlacedText& text : part->texts) {
                code_ += words_.textStatement(text);
            }
        }
        return std::move(code_);
    }

private:
    /// Pieces that one statement draws. In it, @ stands for their coordinates.
    struct Series {
        std::string statement{};
        std::vector<Vec3> points{};
    };

    Vec3 fromSquare(const QPointF& point) const {
        // What a chart draws at the foot of a broken axis is zero.
        return {x_.valueAt(point.x()), y_.zeroAtStart && point.y() <= 0 ? 0 : y_.valueAt(point.y()), 0};
    }
    Vec3 fromSheet(const QPointF& point) const {
        return fromSquare(unitSquareOnto(frame_).inverted().map(point));
    }
    Vec3 fromScene(const Vec3& point) const {
        return !placed_.axes ? fromSheet(planeOf(projection_.toScreen(point)))
                             : Vec3{plot_.decades.x ? std::pow(10.0, point.x) : point.x,
                                    plot_.decades.y ? std::pow(10.0, point.y) : point.y, 0};
    }
    std::vector<Vec3> fromSquare(const QPolygonF& polygon) const {
        std::vector<Vec3> points;
        std::ranges::transform(polygon, std::back_inserter(points),
                               [&](const QPointF& at) { return fromSquare(at); });
        return points;
    }
    std::vector<Vec3> fromScene(std::vector<Vec3> points) const {
        std::ranges::transform(points, points.begin(), [&](const Vec3& at) { return fromScene(at); });
        return points;
    }

    void add(const std::string& statement, const std::vector<Vec3>& points) {
        if (points.empty()) {
            return;
        }
        auto series = std::ranges::find(series_, statement, &Series::statement);
        series = series != series_.end() ? series : series_.insert(series, {statement});
        const bool joins = !series->points.empty() && statement.find(R"(ls="")") == std::string::npos;
        series->points.insert(series->points.end(), joins ? 1 : 0, {NAN, NAN, 0});
        series->points.insert(series->points.end(), points.begin(), points.end());
    }

    void addFill(const QColor& colour, const std::vector<Vec3>& outline) {
        add(fmt::format("ax.fill(@, color={}, lw=0)", PythonWords::colour(colour)), outline);
    }

    void addRules(const std::vector<Rule>& rules, const char* more) {
        for (const Rule& rule : rules) {
            add(fmt::format("ax.plot(@, {}{})", words_.line(linePen(rule.colour, rule.width)), more),
                {fromSheet(rule.line.p1()), fromSheet(rule.line.p2())});
        }
    }

    void addChart(const Chart& chart) {
        const ChartDrawing drawing = chartDrawing(chart, frame_, theme_);
        for (const ChartBand& band : drawing.bands) {
            addFill(band.colour, fromSquare(band.area));
        }
        for (const ChartLine& line : drawing.lines) {
            add(fmt::format("ax.plot(@, {})  # run {}", words_.line(line.pen), line.run + 1),
                fromSquare(polygonOf(line.points)));
        }
        for (const ChartDoubt& doubt : chart.doubts) {
            if (const double from = std::fmax(chart.fractionAt(doubt.from), 0.0); from < 1) {
                addFill(doubtShade(chart, doubt, theme_),
                        fromSquare(QPolygonF(QRectF(from, 0, 1 - from, 1))));
            }
        }
        const auto addMark = [&](const char* shape, const Ink& ink, const QPointF& at) {
            add(fmt::format("ax.plot(@, {}, clip_on=False)",
                            words_.marker(shape, theme_.colour(ink), 0.6 * theme_.em)),
                {fromSquare(at)});
        };
        for (const ChartMark& mark : chart.marks) {
            addMark("v", mark.ink,
                    {chart.fractionAt(mark.encounter.t), 1 + 0.3 * theme_.em / frame_.height()});
        }
        for (const ChartSeries& series : chart.series) {
            if (const auto end = earlyEndOf(chart, series)) {
                addMark("x", series.ink, *end);
            }
        }
    }

    void addScene(const Scene& scene) {
        // Surfaces hide what is behind them, which matplotlib's plane axes cannot do.
        if (!scene.meshes.empty() ||
            std::ranges::any_of(scene.heatMaps, [](const HeatMap& map) { return !map.inked.empty(); })) {
            addImage();
            return;
        }
        for (const HeatMap& map : placed_.scene().heatMaps) {
            addHeatMap(map, scene.colourBar.value_or(ColourBar{}));
        }
        for (const Curve& curve : scene.curves) {
            addCurve(curve);
        }
        for (const Markers& markers : scene.markers) {
            const double size =
                2 * std::max(markers.size * theme_.bodyRadius(), markers.radius * projection_.scale());
            const char* shape = markers.shape == Markers::Shape::Cross ? "x" : "o";
            const bool valued = scene.colourBar && markers.values.size() == markers.points.size();
            std::vector<Vec3> points = fromScene(markers.points);
            for (std::size_t i = 0; valued && i < points.size(); ++i) {
                points[i].z = markers.values[i];
            }
            valued_ = valued_ || valued;
            add(valued
                    ? fmt::format("ax.scatter(@, c=#, s={}**2, linewidths=0, zorder=3, {})",
                                  words_.points(size), colours(*scene.colourBar))
                    : fmt::format("ax.plot(@, {})", words_.marker(shape, theme_.colour(markers.ink), size)),
                points);
        }
    }

    void addCurve(const Curve& curve) {
        std::vector<Vec3> points = fromScene(curve.points);
        if (points.size() < 2) {
            return;
        }
        const QColor colour = theme_.colour(curve.ink);
        if (curve.filled) {
            points.push_back(points.front());
            addFill(withOpacity(colour, 0.22), points);
        }
        const bool dashed = curve.ink.role == Ink::Role::Run && !curve.solid;
        const std::string style =
            words_.line(linePen(colour, curve.width * curve.ink.width * theme_.lineWidth(),
                                theme_.dashes(dashed ? curve.ink.dashes : 0)));
        add("ax.plot(@, " + style + ")", points);
        if (const Vec3 &tip = points.back(), &before = points[points.size() - 2];
            curve.arrow && std::isfinite(length(tip - before))) {
            code_ += fmt::format(
                "ax.annotate(\"\", ({:.9g}, {:.9g}), ({:.9g}, {:.9g}), arrowprops=dict(arrowstyle=\"->\", "
                "shrinkA=0, shrinkB=0, color={}))\n",
                tip.x, tip.y, before.x, before.y, PythonWords::colour(colour));
        }
    }

    static std::string colours(const ColourBar& bar) {
        return fmt::format(R"(cmap="{}", vmin={}, vmax={})", bar.diverging ? "RdBu_r" : "viridis", bar.low,
                           bar.high);
    }

    void addHeatMap(const HeatMap& map, const ColourBar& bar) {
        const std::string name = fmt::format("{}-map{}.csv", stem_, ++maps_ > 1 ? std::to_string(maps_) : "");
        for (std::size_t row = 0; row < map.rows; ++row) {
            const float* first = map.values.data() + row * map.columns;
            files_[name] += fmt::format("{}\n", fmt::join(first, first + map.columns, ",")).c_str();
        }
        const QTransform back = unitSquareOnto(frame_).inverted();
        const QPointF low = back.map(planeOf(projection_.toScreen(map.low)));
        const QPointF high = back.map(planeOf(projection_.toScreen(map.high)));
        code_ += fmt::format(
            "ax.imshow(np.loadtxt(here / {}, delimiter=\",\", ndmin=2), {},\n          "
            "extent=({:.5f}, {:.5f}, {:.5f}, {:.5f}), transform=ax.transAxes, origin=\"lower\")\n",
            pythonString(name), colours(bar), low.x(), high.x(), low.y(), high.y());
    }

    void addImage() {
        const double resolution = std::min(std::max(sheet_.style.dpi, 288.0) * sheet_.pointsPerUnit() / 72,
                                           3000 / std::max(frame_.width(), frame_.height()));
        QImage image((frame_.size() * resolution).toSize(), QImage::Format_ARGB32_Premultiplied);
        image.fill(Qt::transparent);
        QPainter painter(&image);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.scale(resolution, resolution);
        painter.translate(-frame_.topLeft());
        VectorRenderer renderer(resolution);
        paintGeometry(painter, frame_, placed_.scene(), projection_, theme_, renderer);
        painter.end();
        files_[stem_ + ".png"] = pngBytes(image);
        code_ += fmt::format(
            "ax.imshow(plt.imread(here / {}), extent=(0, 1, 0, 1), transform=ax.transAxes, zorder=1.5)\n",
            pythonString(stem_ + ".png"));
    }

    void writeCurves() {
        if (series_.empty()) {
            return;
        }
        std::string table = valued_ ? "curve,x,y,value\n" : "curve,x,y\n";
        code_ += fmt::format("data = read({})\n", pythonString(stem_ + ".csv"));
        if (y_.zeroAtStart) {
            code_ += fmt::format(
                "for _, y in data.values():\n    y[y == 0] = {:.9g}  # zero is drawn at the foot of the "
                "axis\n",
                y_.start);
        }
        for (std::size_t i = 0; i < series_.size(); ++i) {
            for (const Vec3& point : series_[i].points) {
                table += fmt::format("{},{:.13g},{:.13g}{}\n", i + 1, point.x, point.y,
                                     valued_ ? fmt::format(",{:.7g}", point.z) : "");
            }
            QString statement = QString::fromStdString(series_[i].statement);
            statement.replace("@", QString("*data[%1]").arg(i + 1) + (valued_ ? "[:2]" : ""));
            code_ += statement.replace("c=#", QString("c=data[%1][2]").arg(i + 1)).toStdString() + "\n";
        }
        files_[stem_ + ".csv"] = QByteArray::fromStdString(table);
    }

    void writeRuler(const Ruler& ruler, const char* name) {
        std::vector<std::string> major, texts, minor;
        for (std::size_t i = 0; i < ruler.ticks.size(); ++i) {
            (ruler.ticks[i].text.empty() ? minor : major)
                .push_back(fmt::format("{:.12g}", ruler.ticks[i].value));
            texts.insert(texts.end(), ruler.ticks[i].text.empty() ? 0 : 1,
                         PythonWords::text(ruler.numbers[i]));
        }
        code_ +=
            fmt::format("ax.set_{}ticks([{}], [{}])\n", name, fmt::join(major, ", "), fmt::join(texts, ", "));
        if (!minor.empty() || ruler.scale.logarithmic) {
            code_ += fmt::format("ax.set_{}ticks([{}], [\"\"] * {}, minor=True)\n", name,
                                 fmt::join(minor, ", "), minor.size());
        }
        const PlacedText& label = ruler.label;
        if (!label.empty() && ruler.side == Side::Bottom) {
            code_ += fmt::format("ax.set_xlabel({})\n", PythonWords::text(label));
        } else if (!label.empty()) {
            code_ +=
                fmt::format("ax.set_ylabel({}, va=\"center\"{})\nax.yaxis.set_label_coords({:.3f}, 0.5)\n",
                            PythonWords::text(label), label.style.turned ? "" : ", rotation=0",
                            (label.box.center().x() - ruler.frame.left()) / ruler.frame.width());
        }
    }

    void writeAxes() {
        code_ += fmt::format("ax.set({}{}xlim=({:.12g}, {:.12g}), ylim=({:.12g}, {:.12g}))\n",
                             x_.logarithmic ? R"(xscale="log", )" : "",
                             y_.logarithmic ? R"(yscale="log", )" : "", x_.start, x_.end, y_.start, y_.end);
        if (!placed_.axes) {
            code_ += "ax.set_axis_off()\n";
            return;
        }
        writeRuler(placed_.axes->x, "x");
        writeRuler(placed_.axes->y, "y");
        if (sheet_.figure->settings.panels[placed_.panel].grid && plot_.scene.heatMaps.empty()) {
            code_ += "ax.grid()\n";
        }
    }

    void writeBar(const Ruler& ruler, const ColourBar& bar) {
        code_ += fmt::format(
            "ax = fig.add_axes({})\nfig.colorbar(plt.cm.ScalarMappable(colors.{}({:.12g}, {:.12g}), \"{}\"), "
            "cax=ax)\n",
            words_.rectangle(ruler.frame), ruler.scale.logarithmic ? "LogNorm" : "Normalize",
            ruler.scale.start, ruler.scale.end, bar.diverging ? "RdBu_r" : "viridis");
        writeRuler(ruler, "y");
    }

    const Sheet& sheet_;
    const Theme& theme_;
    const PlacedPlot& placed_;
    const Plot& plot_;
    QRectF frame_;
    Projection projection_;
    PythonWords words_;
    std::string stem_;
    ScriptFiles& files_;
    Scale x_;
    Scale y_;
    std::vector<Series> series_;
    bool valued_ = false; ///< some points have a value for the colour bar
    int maps_ = 0;
    std::string code_;
};

} // namespace

std::string plotScript(const Sheet& sheet, const PlacedPlot& placed, const std::string& stem,
                       ScriptFiles& files) {
    return PlotScript(sheet, placed, stem, files).statements();
}

} // namespace symplab
