#include "widgets/lessons/orbit_gallery.hpp"

#include <QHideEvent>
#include <QPainter>
#include <QStyledItemDelegate>
#include <algorithm>

#include "widgets/controls.hpp"
#include "widgets/text.hpp"
#include "widgets/views/picture_painter.hpp"
#include "widgets/views/vector_renderer.hpp"

namespace symplab {
namespace {

// In lines of text.
constexpr int orbitCardWidth = 17;
constexpr int sketchHeight = 8;

class OrbitCardDelegate : public QStyledItemDelegate {
public:
    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const auto& list = static_cast<const CardList&>(*option.widget);
        const int line = option.fontMetrics.height();
        return index.data(CardList::summaryRole).isValid()
                   ? QSize(list.room(), 2 * line)
                   : QSize(list.cardWidth(orbitCardWidth), (sketchHeight + 5) * line);
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        if (paintCardHeading(*painter, option, index)) {
            return;
        }
        const Theme theme = themeOf(*option.widget);
        const int line = option.fontMetrics.height();
        painter->save();
        QRect rest = paintCardFrame(*painter, option);
        const auto write = [&](int role, bool bold) {
            QFont font = option.font;
            font.setBold(bold);
            painter->setFont(font);
            painter->setPen(bold ? theme.foreground() : theme.muted());
            painter->drawText(
                rest, Qt::TextSingleLine,
                QFontMetrics(font).elidedText(index.data(role).toString(), Qt::ElideRight, rest.width()));
            rest.adjust(0, line, 0, 0);
        };
        const QRect above(rest.topLeft(), QSize(rest.width(), rest.height() - 3 * line));
        if (const auto image = index.data(Qt::DecorationRole).value<QImage>(); !image.isNull()) {
            QRectF place({}, image.deviceIndependentSize());
            place.moveCenter(above.center());
            painter->drawImage(place.topLeft().toPoint(), image);
        }
        rest.setTop(above.bottom());
        write(Qt::DisplayRole, true);
        write(OrbitGallery::Period, false);
        write(OrbitGallery::Source, false);
        painter->restore();
    }
};

QImage sketchImage(const Picture& sketch, const QSize& size, double ratio, bool dark) {
    const Theme theme{dark, size.height() / 12};
    QImage image(size * ratio, QImage::Format_ARGB32_Premultiplied);
    image.setDevicePixelRatio(ratio);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    VectorRenderer renderer(ratio);
    paintPicture(painter, sketch, {}, QRectF({}, size), theme, renderer);
    return image;
}

} // namespace

OrbitGallery::OrbitGallery(QAction* leave) : cards_(new CardList("Orbit cards", new OrbitCardDelegate)) {
    nameControl(*this, "Gallery of orbits");
    addGalleryCommand(*layOutGallery(*this, "Three-body orbits",
                                     "Each is drawn over one period. Click one to play it.", *cards_),
                      leave);
    connect(cards_, &QListWidget::itemClicked, this, [this](const QListWidgetItem* item) {
        if (const GalleryOrbit* orbit = orbits_[static_cast<std::size_t>(cards_->row(item))]) {
            onChosen(*orbit);
        }
    });
    worker_.setMaxThreadCount(1);
}

OrbitGallery::~OrbitGallery() {
    *stop_ = true;
    worker_.waitForDone();
}

void OrbitGallery::addCards() {
    for (const OrbitFamily& family : orbitFamilies()) {
        cards_->addHeading(qText(family.title), qText(family.summary));
        orbits_.push_back(nullptr);
        for (const GalleryOrbit& entry : family.orbits) {
            auto* card = new QListWidgetItem(qText(entry.orbit->title), cards_);
            card->setData(Period, qText(entry.periodText()));
            card->setData(Source, entry.orbit->source.authors);
            card->setData(Qt::AccessibleDescriptionRole,
                          qText(entry.periodText() + ". " + entry.description()));
            card->setToolTip(plainTip(qText(entry.orbit->title + "\n" + entry.description())));
            orbits_.push_back(&entry);
        }
    }
}

void OrbitGallery::present(const Scenario& current) {
    if (orbits_.empty()) {
        addCards();
    }
    const std::string key = current.parameters.contains("orbit") ? "orbit" : "preset";
    const auto name = current.parameters.find(key);
    const auto place = std::ranges::find_if(orbits_, [&](const GalleryOrbit* entry) {
        return entry != nullptr && name != current.parameters.end() && entry->key == key &&
               entry->orbit->name == name->second;
    });
    cards_->setCurrentRow(place == orbits_.end() ? 1 : static_cast<int>(place - orbits_.begin()));
    paintMissing();
}

void OrbitGallery::chooseSelected() {
    cards_->chooseSelected();
}

void OrbitGallery::hideEvent(QHideEvent* event) {
    *stop_ = *stop_ || !event->spontaneous();
}

void OrbitGallery::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange && isVisible()) {
        paintMissing();
    }
}

void OrbitGallery::paintMissing() {
    *stop_ = true;
    const auto stop = stop_ = std::make_shared<StopFlag>(false);
    const bool dark = themeOf(*this).dark;
    const QSize size = QSize(orbitCardWidth - 2, sketchHeight) * fontMetrics().height();
    const double ratio = devicePixelRatio();
    const QVariant stamp = QVariantList{dark, size * ratio};
    for (int row = 0; row < cards_->count(); ++row) {
        const GalleryOrbit* entry = orbits_[static_cast<std::size_t>(row)];
        if (entry == nullptr || cards_->item(row)->data(Stamp) == stamp) {
            continue;
        }
        const auto job = [=, this] {
            const Picture sketch = *stop ? Picture() : entry->sketch(*stop);
            if (sketch.panels.empty()) {
                return;
            }
            const auto show = [this, row, stamp, image = sketchImage(sketch, size, ratio, dark)] {
                cards_->item(row)->setData(Qt::DecorationRole, image);
                cards_->item(row)->setData(Stamp, stamp);
            };
            QMetaObject::invokeMethod(this, show, Qt::QueuedConnection);
        };
        // Those about the selected card are in sight, and come first.
        worker_.start(job, -std::abs(row - cards_->currentRow()));
    }
}

} // namespace symplab
