// Formulas from their text to the page, and beside matplotlib.
#include "widgets/formulas/lettering.hpp"

#include <QJsonArray>
#include <QJsonDocument>
#include <QPainter>
#include <QPdfWriter>
#include <QProcess>
#include <QRawFont>
#include <QStandardPaths>
#include <QTemporaryDir>
#include <QTest>

#include "core/catalog/catalog.hpp"
#include "core/depiction/label_text.hpp"
#include "core/depiction/lettering/equation_tex.hpp"
#include "core/depiction/lettering/marked_text.hpp"
#include "core/depiction/matplotlib_text.hpp"
#include "core/math/formula/parser.hpp"
#include "widgets/formulas/typesetter.hpp"
#include "widgets/text.hpp"

using namespace symplab;

namespace {

const QStringList samples{
    R"($10^{-12}$ and $2\times10^{-3}$)",
    R"(Energy error $|\Delta H/H_0| \propto h^{2}\sqrt{t}$)",
    R"($H = \frac{p_\theta^2}{2mr^2} - \frac12 \omega_0^2 \cos\varphi$)",
    R"($$\sum_{i=1}^{n} \frac{m_i \dot q_i^2}{2} + \int_0^\infty e^{-x^2}\,\mathrm{d}x$$)",
    R"($\hat H, \bar x, \vec v, \ddot\theta, \tilde\omega, \overline{AB}, f'(x), U''^2$)",
    R"($\left(1 + \dfrac{a}{b}\right)^{n_k} \le \sqrt[3]{x_{i_j}} \ne \left\|\mathbf{r}\right\|$)",
    R"($E_{\rm kin} \approx 3 M_\odot \quad \text{if 5\% of a-b}\; \epsilon \to -1$)",
    R"($\mathcal{O}(h^4), \mathbb{R}^n, \sum_k \langle a, b\rangle \cdot \operatorname{tr} W \implies \{x\}$)",
    R"(costs $5 and $6, \$x\$, $\nosuch$ and $a^{2$)"};

const Theme sans{.em = 100, .face = Face::Sans}, serif{.em = 100, .face = Face::Serif};

MathBox::Letters lettersOf(const MathBox& box, const QString& text) {
    const auto found = std::ranges::find(box.letters, text, &MathBox::Letters::text);
    return found == box.letters.end() ? throw std::runtime_error(text.toStdString() + " is not set") : *found;
}

QString outputOf(const QString& program, const QStringList& arguments) {
    QProcess process;
    process.start(program, arguments);
    process.waitForFinished(120000);
    return process.exitCode() == 0 ? process.readAllStandardOutput()
                                   : "failed: " + process.readAllStandardError();
}

} // namespace

class LetteringTest : public QObject {
    Q_OBJECT

private slots:
    void whatIsNoFormulaStaysText() {
        const std::string deep = "$" + std::string(3000, '{') + "x" + std::string(3000, '}') + "$";
        for (const std::string& text :
             {std::string("costs $5 and $6"), std::string("$5-$6"), std::string("$ x $"), std::string("$"),
              std::string("$a^{2$"), std::string("$a}$"), std::string("$x^$"), std::string("$x^2^3$"),
              std::string(R"($\nosuch$,$\left(x$)"), std::string("$a\n\nb$"), deep,
              "$" + std::string(1000000, 'x') + "$", std::string(100001, '$')}) {
            const std::vector<TextPart> parts = splitAtFormulas(text);
            QVERIFY2(parts.size() == 1 && parts[0].kind == TextPart::Kind::Text && parts[0].text == text,
                     text.substr(0, 40).c_str());
        }
        QCOMPARE(withPlainFormulas(R"(\$x\$ \n)"), R"($x$ \n)");
        QCOMPARE(withPlainFormulas("`$x$` $y$", Markup::Markdown), "`$x$` y");
        QVERIFY(setLine(QString(100000, 'x'), sans).width > 5e6);
    }

    void formulasReadAsPlainText() {
        QCOMPARE(withPlainFormulas(R"($p_1^{-2}-q'$, $$\frac{a+b}{2c}=-\sqrt{n+1}\cos\theta$$)"),
                 "p₁⁻² − q′, (a + b)/(2c) = −√(n + 1) cos θ");
    }

    void aLegendsNumbersHavePowersOfTen() {
        QCOMPARE(withFormulas("RK4, h = 1e-05"), "RK4, $h$ = $10^{-5}$");
        QCOMPARE(withFormulas("tol = 2.5e-12, h = 1.2e+04"), "tol = $2.5×10^{-12}$, $h$ = $1.2×10^{4}$");
        for (const char* text : {"star 1e-05", "name = 1e5", "tol = 0.001", "tol = e-05", "tol = 1e-0x"}) {
            QCOMPARE(withFormulas(text), text);
        }
    }

    void lettersAreItalicAndAllElseUpright() {
        const MathBox box = setLine(R"(at $-12.5x\sin\alpha\,\Delta\mathrm{d}y_{k_2}$)", serif);
        for (const char* text : {"x", "α", "k"}) {
            QVERIFY2(lettersOf(box, text).font.italic(), text);
        }
        for (const char* text : {"at ", "−12.5", "sin", "Δ", "d", "2"}) {
            QVERIFY2(!lettersOf(box, text).font.italic(), text);
        }
        QCOMPARE(lettersOf(box, "k").font.pixelSize(), 70);
        QCOMPARE(lettersOf(box, "2").font.pixelSize(), 50);
        QVERIFY(lettersOf(box, "2").at.y() > lettersOf(box, "k").at.y() && lettersOf(box, "k").at.y() > 0);
    }

    void signsHaveTheSpacesOfTex() {
        const auto extra = [](const char* spaced, const char* tight) {
            return (setLine(spaced, serif).width - setLine(tight, serif).width) * 18 / serif.em;
        };
        QVERIFY(std::abs(extra("$a=b$", "$a{=}b$") - 2 * 5) < 0.01);
        QVERIFY(std::abs(extra("$a-b$", "$a{-}b$") - 2 * 4) < 0.01);
        QVERIFY(std::abs(extra("$a=-b$", "$a={-}b$")) < 0.01);
        QVERIFY(std::abs(extra("$x^{a-b}$", "$x^{a{-}b}$")) < 0.01);
        QVERIFY(std::abs(extra(R"($a\quad b\,c$)", "$abc$") - 21) < 0.01);
    }

    void inkStaysInItsBoxAtEverySize() {
        for (const Theme& theme : {sans, serif}) {
            for (const QString& text : samples) {
                const MathBox box = setLine(text, theme);
                const MathBox small = setLine(text, {.em = 13, .face = theme.face});
                QVERIFY(std::abs(small.width / 13 - box.width / 100) < 1e-9);
                // Rows of whole words have no padding.
                QImage image(4 * qCeil(box.width / 4) + 200, 600, QImage::Format_Grayscale8);
                image.fill(Qt::white);
                QPainter painter(&image);
                painter.translate(100, 300);
                box.paint(painter);
                QVERIFY(std::count(image.constBits(), image.constBits() + image.sizeInBytes(), 0) > 5000);
                painter.fillRect(
                    QRectF(0, -box.above, box.width, box.above + box.below).adjusted(-3, -3, 3, 3),
                    Qt::white);
                QVERIFY2(std::count(image.constBits(), image.constBits() + image.sizeInBytes(), 0) == 0,
                         qPrintable(text));
            }
            // Ticks all stand on lines of one height.
            QCOMPARE(setLine(samples[0], theme).above, 96.0);
        }
    }

    void linesBreakEvenlyAndNeverInAFormula() {
        const double width = setLine("aa aa aa aa", sans).width + 1;
        QCOMPARE(brokenLines("aa aa aa aa aa aa\nb", width, sans),
                 (QStringList{"aa aa aa", "aa aa aa", "b"}));
        QCOMPARE(brokenLines("is $a + b$, or $5", 1, sans), (QStringList{"is", "$a + b$,", "or", R"(\$5)"}));
    }

    void everyProblemsFormulaIsSetInANarrowColumn() {
        QCOMPARE(texOfListing("H = ½ |p|² − 1 / (r₁ + 2/c)", true),
                 R"(H=\tfrac12|p|^{2}−\frac{1}{r_{1}+2/c})");
        QCOMPARE(texOf(parseFormula("H = p_x^2/(2 m) - sqrt(theta)").main),
                 R"(H=\frac{p_{x}^{2}}{2\,m}-\sqrt{θ})");
        for (const ProblemInfo& problem : problems()) {
            const auto formula = parseTex(texOfListing(problem.formula, false));
            QVERIFY2(formula && parseTex(texOfListing(problem.formula, true)), problem.name.c_str());
            for (const FormulaLine& line : typesetLines(*formula, {.em = 10, .display = true}, 150)) {
                QVERIFY2(line.box.width <= 150, problem.name.c_str());
            }
        }
    }

    void pdfEmbedsTheFacesAndCanBeSearched() {
        QCOMPARE(QRawFont::fromFont(serif.font()).familyName(), "STIXGeneral");
        if (QStandardPaths::findExecutable("pdftotext").isEmpty()) {
            QSKIP("Poppler is not installed.");
        }
        const QTemporaryDir folder;
        const QString path = folder.filePath("text.pdf");
        {
            QPdfWriter writer(path);
            QPainter painter(&writer);
            for (const Theme& theme : {sans, serif}) {
                painter.translate(0, 300);
                setLine(R"(The first offset $\sin\alpha$)", theme).paint(painter);
            }
        }
        QCOMPARE(outputOf("pdftotext", {path, "-"}).remove(' ').count("Thefirstoffsetsinα"), 2);
        const QString fonts = outputOf("pdffonts", {path});
        QVERIFY2(fonts.count("DejaVuSans") == 2 && fonts.count("STIXGeneral") == 2 &&
                     fonts.count(QRegularExpression("Identity-H +yes")) == 4,
                 qPrintable(fonts));
    }

    void matplotlibDrawsTheSameText() {
        QCOMPARE(matplotlibText(R"($5 and $\frac12 \le \text{a b}$)"),
                 R"(\$5 and $\frac{1}{2}\leq\mathrm{a\ b}$)");
        QString python;
        for (const char* candidate : {"python3", "/usr/bin/python3"}) {
            if (python.isEmpty() &&
                outputOf(candidate, {"-c", "import matplotlib; print(1)"}).trimmed() == "1") {
                python = candidate;
            }
        }
        if (python.isEmpty()) {
            QSKIP("matplotlib is not installed.");
        }
        QJsonArray texts;
        for (const QString& text : samples) {
            texts.append(qText(matplotlibText(text.toStdString())));
        }
        const QString script = R"(
import json, sys
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextToPath
from matplotlib.text import Text
for text in json.loads(sys.argv[1]):
    text, math = Text()._preprocess_math(text)
    print(TextToPath().get_text_width_height_descent(text, FontProperties(size=100), math)[0])
)";
        const QString output = outputOf(python, {"-c", script, QJsonDocument(texts).toJson()});
        const QStringList widths = output.split('\n', Qt::SkipEmptyParts);
        QVERIFY2(widths.size() == samples.size(), qPrintable(output));
        for (qsizetype i = 0; i < samples.size(); ++i) {
            // The two space their signs differently, and plain text alike.
            const double ratio = setLine(samples[i], sans).width / widths[i].toDouble();
            QVERIFY2(std::abs(ratio - 1) < (i + 1 == samples.size() ? 0.01 : 0.12),
                     qPrintable(samples[i] + QString::number(ratio)));
        }
    }
};

QTEST_MAIN(LetteringTest)
#include "lettering_test.moc"
