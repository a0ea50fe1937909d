// Writes figures in each format, and reads their scenarios back.
#include "widgets/export/figure_file.hpp"

#include <QBuffer>
#include <QClipboard>
#include <QFile>
#include <QGuiApplication>
#include <QImageReader>
#include <QMimeData>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QStringEncoder>
#include <QSvgGenerator>
#include <QXmlStreamReader>

#include "core/output/csv_writer.hpp"
#include "core/scenario/scenario_file.hpp"
#include "core/studies/study.hpp"
#include "widgets/formulas/faces.hpp"
#include "widgets/text.hpp"

namespace symplab {
namespace {

const QByteArray attachmentName = QByteArray(scenarioTag) + ".toml";

/// Blanks an entry of a PDF's dictionary, which leaves every offset in the file as it was.
void blankEntry(QByteArray& pdf, qsizetype start, char closing) {
    if (const qsizetype end = start < 0 ? -1 : pdf.indexOf(closing, start); end >= 0) {
        pdf.replace(start, end + 1 - start, QByteArray(end + 1 - start, ' '));
    }
}

QByteArray pdfBytes(const Sheet& sheet) {
    const FigureStyle& style = sheet.style;
    // Qt writes the fonts in the order of a hash table, which would differ from one run to the next.
    QHashSeed::setDeterministicGlobalSeed();
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setPageSize(QPageSize({style.width, style.height}, QPageSize::Inch, {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    writer.setCreator("Symplab");
    writer.setTitle(qText(sheet.figure->settings.title));
    // Newer versions of Qt would write metadata of their own, with the date.
    writer.setDocumentXmpMetadata(R"(<x:xmpmeta xmlns:x="adobe:ns:meta/"/>)");
    writer.addFileAttachment(attachmentName, QByteArray::fromStdString(sheet.figure->scenario));
    QPainter painter(&writer);
    painter.setRenderHint(QPainter::LosslessImageRendering);
    painter.scale(writer.width() / sheet.size.width(), writer.height() / sheet.size.height());
    paintSheet(painter, sheet);
    painter.end();

    QByteArray pdf = buffer.data();
    blankEntry(pdf, pdf.indexOf("/CreationDate (D:"), ')');
    blankEntry(pdf, pdf.indexOf("/ModDate (D:"), ')');
    blankEntry(pdf, pdf.indexOf("/ID [", pdf.lastIndexOf("\ntrailer")), ']');
    return pdf;
}

/// A formula is set piece by piece, so the pieces would overlap in a wider font than ours. The fallbacks of
/// the sans face are as wide as it is; a reader's serif may be any.
QString withTextWidths(const QString& svg) {
    static const QRegularExpression element(R"((<text [^>]*font-family="STIX[^>]*)>([^<]*)</text>)");
    QString result;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : element.globalMatch(svg)) {
        QXmlStreamReader xml(match.captured());
        xml.readNextStartElement();
        const QXmlStreamAttributes attributes = xml.attributes();
        QFont font = fontOfFace(Face::Serif);
        font.setBold(attributes.value("font-weight").toInt() > QFont::Medium);
        font.setItalic(attributes.value("font-style") == u"italic");
        const double width =
            extentOf(xml.readElementText(), font).advance * attributes.value("font-size").toDouble();
        result += svg.mid(done, match.capturedEnd(1) - done) +
                  QString(R"( textLength="%1" lengthAdjust="spacingAndGlyphs")").arg(width, 0, 'f', 2);
        done = match.capturedEnd(1);
    }
    return result + svg.mid(done);
}

QByteArray svgBytes(const Sheet& sheet) {
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setViewBox(QRectF({}, sheet.size));
    QPainter painter(&generator);
    paintSheet(painter, sheet);
    painter.end();

    // A reader may lack the font, and then gets one of like width.
    QString svg = withTextWidths(QString::fromUtf8(buffer.data()));
    svg.replace(QRegularExpression(R"(font-family="(?!STIX)[^"]*")"),
                R"(font-family="DejaVu Sans, Verdana, sans-serif")");
    svg.replace(QRegularExpression(R"re(font-family="(STIX[^"]*)")re"),
                R"(font-family="\1, STIX Two Text, Times New Roman, Times, serif")");
    // Qt writes a size in whole pixels and leaves its title unescaped, so the head is written here.
    const QString title = qText(sheet.figure->settings.title);
    const qsizetype head = svg.indexOf("<title>");
    svg.replace(head, svg.indexOf("<defs>") - head,
                "<title>" + (title.isEmpty() ? "Symplab figure" : title.toHtmlEscaped()) +
                    "</title>\n<metadata id=\"" + scenarioTag + "\">" +
                    qText(sheet.figure->scenario).toHtmlEscaped() + "</metadata>\n");
    svg.insert(
        svg.indexOf("<svg") + 4,
        QString(R"( width="%1pt" height="%2pt")").arg(72 * sheet.style.width).arg(72 * sheet.style.height));
    // XML has no way to write these characters.
    svg.removeIf([](QChar c) { return (c < QChar(' ') && c != '\n' && c != '\t') || c >= QChar(0xfffe); });
    return svg.toUtf8();
}

/// Follows the attachment's entry to its stream, as Qt writes them. A PDF that another program has rewritten
/// may hold them elsewhere.
QString scenarioInPdf(const QByteArray& pdf) {
    // Newer versions of Qt write the name in UTF-16.
    QStringEncoder wide(QStringEncoder::Utf16BE, QStringEncoder::Flag::WriteBom);
    const QByteArray wideName = wide(QString::fromLatin1(attachmentName));
    const qsizetype entry =
        std::max(pdf.indexOf("/F (" + attachmentName + ")"), pdf.indexOf("/F (" + wideName + ")"));
    const auto reference =
        QRegularExpression(R"(/EF\s*<<\s*/F (\d+) 0 R)").match(QString::fromLatin1(pdf.mid(entry, 200)));
    const qsizetype object = pdf.indexOf("\n" + reference.captured(1).toLatin1() + " 0 obj");
    const qsizetype start = pdf.indexOf("stream\n", object), end = pdf.indexOf("\nendstream", object);
    if (entry < 0 || !reference.hasMatch() || object < 0 || start < 0 || end < start) {
        return {};
    }
    const QByteArray stream = pdf.mid(start + 7, end - start - 6);
    // qUncompress() wants a guess at the length in front.
    return QString::fromUtf8(pdf.mid(object, start - object).contains("/FlateDecode")
                                 ? qUncompress(QByteArray("\0\1\0\0", 4) + stream)
                                 : stream);
}

QString scenarioInSvg(QIODevice& file) {
    QXmlStreamReader xml(&file);
    while (!xml.atEnd()) {
        if (xml.readNext() == QXmlStreamReader::StartElement &&
            xml.attributes().value("id") == QLatin1String(scenarioTag)) {
            return xml.readElementText(QXmlStreamReader::SkipChildElements);
        }
    }
    return {};
}

} // namespace

std::optional<FigureFormat> figureFormatOf(const std::filesystem::path& path) {
    const qsizetype index =
        QStringList{".pdf", ".svg", ".png"}.indexOf(qText(path.extension().string()).toLower());
    return index < 0 ? std::nullopt : std::optional(static_cast<FigureFormat>(index));
}

QByteArray pngBytes(const QImage& image) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (!image.save(&buffer, "PNG")) {
        throw FileError("the image could not be encoded as PNG");
    }
    return buffer.data();
}

QByteArray figureBytes(const Sheet& sheet, FigureFormat format) {
    if (format == FigureFormat::Png) {
        return pngBytes(sheetImage(sheet, sheet.style.dpi));
    }
    return format == FigureFormat::Pdf ? pdfBytes(sheet) : svgBytes(sheet);
}

void writeBytes(const QByteArray& bytes, const std::filesystem::path& path) {
    OutputFile file(path);
    file.write({bytes.data(), static_cast<std::size_t>(bytes.size())});
    file.commit();
}

void copyFigure(const Sheet& sheet) {
    const QImage image = sheetImage(sheet, sheet.style.dpi);
    auto data = std::make_unique<QMimeData>();
    data->setImageData(image);
    data->setData("image/svg+xml", svgBytes(sheet));
    QGuiApplication::clipboard()->setMimeData(data.release());
}

Scenario scenarioInFigure(const std::filesystem::path& path) {
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly)) {
        throw FileError("cannot read " + path.string() + ": " + file.errorString().toStdString());
    }
    // QImageReader::text() would fold the line ends, so the whole image is read.
    const QString text = figureFormatOf(path) == FigureFormat::Svg ? scenarioInSvg(file)
                         : figureFormatOf(path) == FigureFormat::Pdf
                             ? scenarioInPdf(file.readAll())
                             : QImageReader(&file, "PNG").read().text(scenarioTag);
    if (text.isEmpty()) {
        throw InputError("", path.string() + " carries no scenario; a figure does, as Symplab wrote it");
    }
    return parseScenario(text.toStdString(), path.parent_path());
}

void writeChartData(const Snapshot& snapshot, const std::string& key, const ChartSettings& settings,
                    CsvDialect dialect, const std::filesystem::path& path) {
    OutputFile file(path);
    CsvWriter csv(file, dialect);
    for (const char* name : {"run", "method", "curve", "t", key.c_str()}) {
        csv.text(name);
    }
    csv.endRow();
    for (const ChartSeries& series : makeChart(snapshot, key, settings, 2000, true).series) {
        for (const ChartPoint& point : series.points) {
            csv.number(static_cast<double>(series.run + 1));
            csv.text(snapshot.experiment->runs[series.run].label);
            csv.text(series.channel);
            csv.number(point.t);
            csv.number(point.value);
            csv.endRow();
        }
    }
    csv.flush();
    file.commit();
}

void writeStudyData(const StudyResults& study, CsvDialect dialect, const std::filesystem::path& path) {
    OutputFile file(path);
    writeStudy(*study.study, study.members, dialect, file);
    file.commit();
}

} // namespace symplab
