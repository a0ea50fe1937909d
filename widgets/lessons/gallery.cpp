// Paints the cards, and fills them in as their files are read and run.
#include "widgets/lessons/gallery.hpp"

#include <QDateTime>
#include <QFileInfo>
#include <QHideEvent>
#include <QPainter>
#include <QStyledItemDelegate>
#include <algorithm>
#include <map>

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

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const auto& list = static_cast<const CardList&>(*option.widget);
        const int line = option.fontMetrics.height(), across = list.cardWidth(19);
        return index.data(CardList::summaryRole).isValid()
                   ? QSize(list.room(), 2 * line)
                   : QSize(across, std::min(8 * line, across * 8 / 19) + 5 * line);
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
        painter->setClipRect(rest);
        QFont bold = option.font;
        bold.setBold(true);
        painter->setFont(bold);
        painter->setPen(theme.foreground());
        const QString title =
            (index.data(Gallery::Own).toBool() ? "★  "
                                               : QString("%1  ").arg(index.data(Gallery::Number).toInt())) +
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

} // namespace

Gallery::Gallery()
    : cards_(new CardList("Lesson cards", new CardDelegate)),
      heading_(layOutGallery(*this, "Lessons", "Click one to open it. F5 presents.", *cards_)) {
    nameControl(*this, "Gallery");
    connect(cards_, &QListWidget::itemClicked, this, [this](const QListWidgetItem* item) {
        if (const int number = item->data(Number).toInt(); number > 0) {
            onChosen(Lesson(lessons_[static_cast<std::size_t>(number - 1)]));
        }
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
    std::map<std::filesystem::path, std::unique_ptr<QListWidgetItem>> known;
    while (cards_->count() > 0) {
        std::unique_ptr<QListWidgetItem> item(cards_->takeItem(cards_->count() - 1));
        const QString path = item->data(Stamp).toList().value(0).toString();
        known[pathOf(path)] = std::move(item);
    }
    rows_.clear();
    for (auto lesson = lessons_.begin(); lesson != lessons_.end(); ++lesson) {
        const auto apart = [&](const Lesson& other) {
            return other.chapter != lesson->chapter || other.builtIn != lesson->builtIn;
        };
        if (lesson == lessons_.begin() || apart(lesson[-1])) {
            const auto count = std::find_if(lesson, lessons_.end(), apart) - lesson;
            cards_->addHeading(qText(lesson->chapter), QString::number(count) +
                                                           (count == 1 ? " lesson" : " lessons") +
                                                           (lesson->builtIn ? "" : " of your own"));
        }
        rows_.push_back(cards_->count());
        cards_->addItem(known[lesson->file] ? known[lesson->file].release() : new QListWidgetItem);
    }
    const auto place = std::ranges::find(lessons_, current, &Lesson::file);
    cards_->setCurrentRow(
        place == lessons_.end() ? 1 : rows_[static_cast<std::size_t>(place - lessons_.begin())]);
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
    for (std::size_t place = 0; place < lessons_.size(); ++place) {
        const Lesson& lesson = lessons_[place];
        const int row = rows_[place], number = static_cast<int>(place) + 1;
        const QString path = qText(lesson.file.string());
        const QVariant stamp = QVariantList{path, QFileInfo(path).lastModified(), dark, size * ratio, number};
        QListWidgetItem& card = *cards_->item(row);
        if (card.data(Stamp) == stamp) {
            continue;
        }
        card = QListWidgetItem(qText(lesson.file.filename().string()));
        card.setData(Number, number);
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
