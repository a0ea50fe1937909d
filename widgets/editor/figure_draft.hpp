// The figure that the editor shows: the document's, or one that it would become with the first edit.
#pragma once

#include <QThread>

#include "widgets/controls.hpp"
#include "widgets/figures/sheet.hpp"
#include "widgets/session/document.hpp"

namespace symplab {

/// What the window shows when the editor opens.
struct FigureOpening {
    std::vector<std::string> views{};
    bool keepsFigure = true; ///< a figure that the scenario has comes before these views and this time
    std::string format{};    ///< a choice of the key `format`; empty for any that is no film
    std::function<std::shared_ptr<const Snapshot>()> snapshot{};
    std::function<std::shared_ptr<const StudyResults>()> study{};
};

/// The text of a key; empty where it is not set.
std::string textOf(const Settings& table, const std::string& key);

class FigureDraft : public QObject {
public:
    FigureDraft(Document& document, FigureOpening opening);
    ~FigureDraft() override;

    Document& document() const { return document_; }
    const FigureTables& tables() const { return tables_; }
    ViewSettings view() const;
    bool isFilm() const;
    /// Whether the first edit would take the place of the scenario's figure.
    bool replacesFigure() const;
    std::shared_ptr<const Snapshot> windowSnapshot() const { return opening_.snapshot(); }

    /// One step of undo, as Document::edit() makes it.
    void edit(const std::function<void(FigureTables&)>& change, const std::string& gesture = {});
    /// A film that ends where it starts gets an end.
    void chooseFormat(FigureTables& tables, const std::string& format) const;
    /// The views in the window, at its clock, with nothing else set.
    FigureTables fresh() const;

    /// The last that could be made; null before the first.
    const std::shared_ptr<const Sheet>& sheet() const { return sheet_; }
    /// Why the sheet is not that of the tables; empty where it is, or is being integrated.
    const QString& error() const { return error_; }
    /// From 0 to 1 while the runs are integrated.
    std::optional<double> progress() const { return worker_ ? std::optional(progress_) : std::nullopt; }
    /// For another thread: gives the data of the tables as they are now, or only a film's sources. Throws
    /// InputError.
    std::function<FigureData(const StopFlag&, const Progress&)> source(bool film) const;

    std::function<void()> onTables;
    std::function<void()> onSheet;

private:
    struct Request {
        std::shared_ptr<const Experiment> experiment{};
        FigureNeeds needs{};
        std::shared_ptr<const StudyResults> known{};

        bool sameNumbers(const Request& other) const;
    };

    Request request(bool film) const;
    void follow();
    void refresh();
    void gather(const Request& wanted);

    Document& document_;
    FigureOpening opening_;
    std::optional<FigureTables> pending_;
    /// A copy, since a file that is being opened has replaced the document's before that says so.
    FigureTables tables_;
    FigureTables before_; ///< the document's, for as long as one is pending
    std::pair<double, double> encounter_{};
    Request asked_;
    std::optional<FigureData> data_; ///< for the last request
    QString refusal_;                ///< or why there are none
    std::shared_ptr<const Sheet> sheet_;
    QString error_;
    double progress_ = 0;
    StopFlag stop_{false};
    std::unique_ptr<QThread> worker_;
    Throttle throttle_;
};

} // namespace symplab
