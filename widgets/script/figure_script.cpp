#include "widgets/script/figure_script.hpp"

#include <fmt/format.h>

#include <list>

#include "widgets/script/plot_script.hpp"
#include "widgets/script/python_text.hpp"

namespace symplab {
namespace {

constexpr const char* scriptOpening =
    R"py("""A figure from Symplab. Run this to draw it from the files beside it."""
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib import colors
from matplotlib.lines import Line2D

here = Path(__file__).resolve().parent


def read(name: str) -> dict:
    """The columns of each curve in a file, by its number. A row of NaN parts two pieces of a curve."""
    table = np.loadtxt(here / name, delimiter=",", skiprows=1, ndmin=2)
    return {{int(n): table[table[:, 0] == n, 1:].T for n in np.unique(table[:, 0])}}


ink, paper = {ink}, {paper}
veil = dict(facecolor=paper, alpha=0.7, lw=0, pad=0)
plt.rcdefaults()
plt.rcParams.update({{
    "font.family": "{family}", "mathtext.fontset": "{fontset}", "font.size": {size}, "pdf.fonttype": 42,
    "text.color": ink, "axes.labelcolor": ink, "axes.edgecolor": ink, "xtick.color": ink, "ytick.color": ink,
    "figure.facecolor": paper, "axes.facecolor": paper, "axes.axisbelow": True, "grid.color": {grid},
    "axes.linewidth": {hairline}, "grid.linewidth": {hairline}, "lines.scale_dashes": False,
    "lines.solid_capstyle": "butt", "image.aspect": "auto", "image.interpolation": "none", "axes.labelpad": {pad},
    "legend.fontsize": {small}, "legend.borderpad": 0.3, "legend.labelspacing": 0.3, "legend.handletextpad": 0.45,
    "legend.columnspacing": 1.1, "legend.fancybox": False,
}})
plt.rc(("xtick", "ytick"), labelsize={small})
plt.rc(("xtick.major", "ytick.major"), size={major}, width={hairline}, pad={pad})
plt.rc(("xtick.minor", "ytick.minor"), size={minor}, width={hairline})
fig = plt.figure(figsize=({width:.5g}, {height:.5g}))
)py";

std::string openingOf(const Sheet& sheet) {
    using fmt::arg;
    const PythonWords words(sheet);
    const Theme& theme = sheet.theme;
    const bool serif = sheet.style.serif;
    return fmt::format(
        fmt::runtime(scriptOpening), arg("ink", PythonWords::colour(theme.foreground())),
        arg("paper", PythonWords::colour(theme.background())), arg("grid", PythonWords::colour(theme.grid())),
        arg("family", serif ? "STIXGeneral" : "DejaVu Sans"), arg("fontset", serif ? "stix" : "dejavusans"),
        arg("size", words.points(theme.em)), arg("small", words.points(smallScale * theme.em)),
        arg("hairline", words.points(theme.hairline())), arg("major", words.points(0.33 * theme.em)),
        arg("minor", words.points(0.18 * theme.em)), arg("pad", words.points(0.25 * theme.em)),
        arg("width", sheet.style.width), arg("height", sheet.style.height));
}

} // namespace

std::string writeScript(const Sheet& sheet, const std::filesystem::path& path) {
    const PythonWords words(sheet);
    const std::string stem = path.stem().string();
    ScriptFiles files;
    std::string code =
        openingOf(sheet) + words.textStatement(sheet.title) + words.legendStatement(sheet.legend);
    int number = 0;
    for (std::size_t i = 0; i < sheet.panels.size(); ++i) {
        const PlacedPanel& panel = sheet.panels[i];
        code += fmt::format("\n# Panel {}: {}\n", i + 1, pythonString(sheet.figure->settings.panels[i].view));
        for (const PlacedPlot& plot : sheet.plots) {
            code +=
                plot.panel == i ? plotScript(sheet, plot, fmt::format("{}-{}", stem, ++number), files) : "";
        }
        code += words.textStatement(panel.letter) + words.textStatement(panel.title) +
                words.legendStatement(panel.legend);
    }
    code += fmt::format(
        "\nfig.savefig(here / {}{})\n", pythonString(stem + ".pdf"),
        sheet.style.background == FigureStyle::Background::Transparent ? ", transparent=True" : "");
    const std::size_t data = files.size();
    files[path.filename().string()] = QByteArray::fromStdString(code);
    std::list<OutputFile> written;
    for (const auto& [name, bytes] : files) {
        written.emplace_back(path.parent_path() / name)
            .write({bytes.data(), static_cast<std::size_t>(bytes.size())});
    }
    for (OutputFile& file : written) {
        file.commit();
    }
    return fmt::format("Wrote {}, with its data in {} beside it.", path.string(),
                       data == 1 ? "one file" : fmt::format("{} files", data));
}

} // namespace symplab
