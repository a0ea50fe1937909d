// Paints the cards, and fills them in as their files are read and run.
#include "widgets/lessons/gallery.hpp"

#include <QDateTime>
#include <QFileInfo>
#include <QHideEvent>
#include <QPainter>
#include <QStyledItemDelegate>
#include <algorithm>

#include "core/scenario/scenario_file.hpp"
#include "widgets/controls.hpp"
#include "widgets/lessons/thumbnail.hpp"
#include "widgets/text.hpp"
#include "widgets/theme.hpp"

namespace symplab {
namespace {

QSize thumbnailSize(const QWidget& widget) {
    return QSize(19, 8) * widget.fontMetrics().height();
}

class CardDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override {
        return static_cast<const QListView*>(option.widget)->gridSize();
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Theme theme = themeOf(*option.widget);
        const int line = option.fontMetrics.height();
        painter->save();
        QRect rest = paintCardFrame(*painter, option);
        painter->setClipRect(rest);
        QFont bold = option.font;
        bold.setBold(true);
        painter->setFont(bold);
        painter->setPen(theme.foreground());
        const QString title =
            (index.data(Gallery::Own).toBool() ? "★  " : QString("%1  ").arg(index.row() + 1)) +
            index.data().toString();
        painter->drawText(rest, Qt::TextSingleLine,
                          QFontMetrics(bold).elidedText(title, Qt::ElideRight, rest.width()));
        rest.setTop(rest.top() + line * 6 / 5);

        const bool broken = index.data(Gallery::Broken).toBool();
        painter->setFont(option.font);
        painter->setPen(broken ? theme.error() : theme.muted());
        painter->drawText(QRect(rest.topLeft(), QSize(rest.width(), broken ? rest.height() : 2 * line)),
                          Qt::TextWordWrap, index.data(Gallery::Question).toString());
        rest.setTop(rest.top() + 2 * line);
        if (const auto image = index.data(Qt::DecorationRole).value<QImage>(); !image.isNull()) {
            QRect place({}, image.size().scaled(rest.size(), Qt::KeepAspectRatio));
            place.moveCenter(rest.center());
            painter->drawImage(place, image);
        }
        painter->restore();
    }
};

class LessonCards : public CardList {
public:
    LessonCards() : CardList("Lesson cards", new CardDelegate) {}

protected:
    void resizeEvent(QResizeEvent* event) override {
        const int line = fontMetrics().height(), across = cardWidth(19);
        setGridSize({across, std::min(8 * line, across * 8 / 19) + 5 * line});
        CardList::resizeEvent(event);
    }
};

} // namespace

Gallery::Gallery()
    : cards_(new LessonCards),
      heading_(layOutGallery(*this, "Lessons", "Click one to open it. F5 presents.", *cards_)) {
    nameControl(*this, "Gallery");
    connect(cards_, &QListWidget::itemClicked, this, [this](const QListWidgetItem* item) {
        onChosen(Lesson(lessons_[static_cast<std::size_t>(cards_->row(item))]));
    });
    worker_.setMaxThreadCount(1);
}

Gallery::~Gallery() {
    *stop_ = true;
    worker_.waitForDone();
}

void Gallery::addCommand(QAction* action) {
    addGalleryCommand(*heading_, action);
}

void Gallery::present(std::vector<Lesson> lessons, const std::filesystem::path& current) {
    lessons_ = std::move(lessons);
    while (cards_->count() > std::ssize(lessons_)) {
        delete cards_->takeItem(cards_->count() - 1);
    }
    while (cards_->count() < std::ssize(lessons_)) {
        cards_->addItem(QString());
    }
    const auto place = std::ranges::find(lessons_, current, &Lesson::file);
    cards_->setCurrentRow(place == lessons_.end() ? 0 : static_cast<int>(place - lessons_.begin()));
    load();
}

void Gallery::chooseSelected() {
    cards_->chooseSelected();
}

void Gallery::hideEvent(QHideEvent* event) {
    *stop_ = *stop_ || !event->spontaneous();
}

void Gallery::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange && isVisible()) {
        load();
    }
}

void Gallery::post(const std::shared_ptr<StopFlag>& stop, int row,
                   std::function<void(QListWidgetItem&)> change) {
    const auto apply = [this, stop, row, change = std::move(change)] {
        if (!*stop) {
            change(*cards_->item(row));
        }
    };
    QMetaObject::invokeMethod(this, apply, Qt::QueuedConnection);
}

void Gallery::load() {
    *stop_ = true;
    const auto stop = stop_ = std::make_shared<StopFlag>(false);
    const bool dark = themeOf(*this).dark;
    const QSize size = thumbnailSize(*this);
    const double ratio = devicePixelRatio();
    for (int row = 0; row < cards_->count(); ++row) {
        const Lesson& lesson = lessons_[static_cast<std::size_t>(row)];
        const QString path = qText(lesson.file.string());
        const QVariant stamp = QVariantList{path, QFileInfo(path).lastModified(), dark, size * ratio};
        QListWidgetItem& card = *cards_->item(row);
        if (card.data(Stamp) == stamp) {
            continue;
        }
        card = QListWidgetItem(qText(lesson.file.filename().string()));
        card.setData(Own, !lesson.builtIn);

        const auto describe = [=, this](const QString& text, bool broken) {
            post(stop, row, [=](QListWidgetItem& item) {
                item.setData(Question, text);
                item.setData(Qt::AccessibleDescriptionRole, text);
                item.setData(Broken, broken);
                item.setToolTip(plainTip(lesson.builtIn ? text : text + "\n" + path));
            });
        };
        const auto readText = [=, this](const Scenario& scenario) {
            describe(qText(leadingLine(scenario.notes)).left(300), false);
            if (const QString title = qText(scenario.title).simplified(); !title.isEmpty()) {
                post(stop, row, [=](QListWidgetItem& item) { item.setText(title); });
            }
        };
        const auto picture = [=, this](const Scenario& scenario) {
            post(stop, row,
                 [stamp, image = thumbnailOf(scenario, size, ratio, dark, *stop)](QListWidgetItem& item) {
                     item.setData(Qt::DecorationRole, image);
                     item.setData(Stamp, stamp);
                 });
        };
        const auto queue = [&](const std::function<void(const Scenario&)>& job, int priority) {
            const auto guarded = [=] {
                try {
                    if (!*stop) {
                        job(loadScenario(lesson.file));
                    }
                } catch (const std::exception& error) {
                    describe(qText(error.what()), true);
                }
            };
            worker_.start(guarded, priority);
        };
        // All the titles come before the first picture.
        queue(readText, 1);
        queue(picture, 0);
    }
}

} // namespace symplab
