// The keys of a scenario's [figure] table, and of its panels.
#include "core/scenario/scenario.hpp"

namespace symplab {
namespace {

Parameter textKey(std::string key, std::string label, std::string help) {
    return {std::move(key), std::move(label), std::move(help), Parameter::Kind::Text};
}

Parameter numberKey(std::string key, std::string label, std::string help, Parameter::Range allowed = {}) {
    return {.key = std::move(key), .label = std::move(label), .help = std::move(help), .allowed = allowed};
}

Parameter flagKey(std::string key, std::string label, std::string help, const char* standard) {
    return {std::move(key), std::move(label), std::move(help), Parameter::Kind::Flag, standard};
}

/// Each choice comes with its title.
Parameter choiceKey(std::string key, std::string label, std::string help,
                    const std::vector<std::pair<const char*, const char*>>& choices) {
    Parameter parameter{std::move(key), std::move(label), std::move(help), Parameter::Kind::Choice};
    for (const auto& [name, title] : choices) {
        parameter.choices.emplace_back(name);
        parameter.titles.emplace_back(title);
    }
    return parameter;
}

std::vector<Parameter> makePanelParameters() {
    const std::vector<std::pair<const char*, const char*>> corners{{"upper-left", "Upper left"},
                                                                   {"upper-right", "Upper right"},
                                                                   {"lower-left", "Lower left"},
                                                                   {"lower-right", "Lower right"}};
    std::vector<std::pair<const char*, const char*>> places{{"top", "Above the figure"},
                                                            {"best", "The emptiest corner"}};
    places.insert(places.end(), corners.begin(), corners.end());
    places.emplace_back("none", "None");
    std::vector<Parameter> keys{
        textKey("view", "View", "orbit, phase, shape, encounter, study, a chart or an observable."),
        textKey("title", "Title", "The text above the frame."),
        flagKey("grid", "Grid", "Faint lines at the numbered ticks.", "true"),
        choiceKey("legend", "Legend", "Where this panel's lines are explained.", places),
        choiceKey("inset", "Inset", "Puts the panel in this corner of the one before it.", corners),
    };
    for (const std::string axis : {"x_", "y_"}) {
        keys.insert(keys.end(), {textKey(axis + "label", "Label", "The text along the axis."),
                                 numberKey(axis + "from", "From", "The limit at the left or the bottom."),
                                 numberKey(axis + "to", "To", "The limit at the right or the top."),
                                 choiceKey(axis + "scale", "Scale", "How values are spaced.",
                                           {{"linear", "Linear"}, {"log", "Logarithmic"}}),
                                 textKey(axis + "ticks", "Ticks",
                                         R"(Values, each with a text if you like: 0; pi=$\pi$.)")});
    }
    for (const std::string number : {"", "2", "3", "4"}) {
        const std::string where = "Two fractions of the frame, from its lower left corner: 0.1 0.9.";
        keys.insert(keys.end(),
                    {textKey("note" + number, "Note", "A text inside the frame."),
                     textKey("note" + number + "_at", "Place", where),
                     numberKey("slope" + number, "Slope", "Draws a short straight line of this slope."),
                     textKey("slope" + number + "_label", "Label", "The text beside the line."),
                     textKey("slope" + number + "_at", "Place", where)});
    }
    return keys;
}

} // namespace

const std::vector<Parameter>& figureParameters() {
    static const std::vector<Parameter> keys{
        choiceKey("format", "Format", "The kind of file that the window offers to save.",
                  {{"pdf", "PDF"},
                   {"svg", "SVG"},
                   {"png", "PNG"},
                   {"py", "matplotlib script"},
                   {"mp4", "Film: MP4"},
                   {"gif", "Film: GIF"},
                   {"frames", "Film: numbered PNG frames"}}),
        choiceKey("preset", "Preset", "A size with its font size and resolution.",
                  {{"page", "Journal page (17 cm)"},
                   {"column", "Journal column (8.6 cm)"},
                   {"slide", "Slide (16:9)"}}),
        textKey("size", "Size", "Width and height in cm, mm, in or px, such as 8.6x6cm."),
        numberKey("dpi", "Resolution", "Pixels per inch.", {10, 2400}),
        numberKey("font_size", "Font size", "In points. Lines and markers follow it.", {3, 144}),
        choiceKey("font", "Font", "The face of all text.", {{"sans", "Sans serif"}, {"serif", "Serif"}}),
        choiceKey("background", "Background", "What lies behind the figure.",
                  {{"light", "Light"}, {"dark", "Dark"}, {"transparent", "Transparent"}}),
        textKey("title", "Title", "The text above the whole figure."),
        textKey("layout", "Layout", "Rows and columns of panels, such as 2x2."),
        flagKey("share_x", "Share x", "Charts in one column have one horizontal axis.", "false"),
        flagKey("share_y", "Share y", "Panels in one row have one vertical axis, where they show the same.",
                "false"),
        flagKey("letters", "Letters", "Several panels are labelled (a), (b) and so on.", "true"),
        textKey("legend_texts", "Legend texts",
                "Other words for entries of the legend: OLD => NEW, a line each."),
        numberKey("time", "Time", "The moment shown, or a film's last."),
        numberKey("paths", "Paths", "The time that the paths cover, back from the moment shown.", positive),
        numberKey("from", "From", "A film's first moment."),
        numberKey("seconds", "Length", "A film's length in seconds.", positive),
        numberKey("fps", "Frame rate", "A film's frames per second.", {1, 120}),
    };
    return keys;
}

const std::vector<Parameter>& panelParameters() {
    static const std::vector<Parameter> keys = makePanelParameters();
    return keys;
}

} // namespace symplab
