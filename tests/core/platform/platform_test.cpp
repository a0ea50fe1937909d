// What differs between systems must behave alike on all of them.
#include <QDeadlineTimer>
#include <QDir>
#include <QTemporaryDir>
#include <QTest>
#include <atomic>
#include <cstring>
#include <mutex>
#include <set>
#include <thread>

#include "core/platform/atomic_file.hpp"
#include "core/platform/cpu.hpp"
#include "core/platform/numbers.hpp"
#include "core/platform/paths.hpp"
#include "core/platform/process.hpp"
#include "core/platform/quad.hpp"
#include "core/platform/threads.hpp"
#include "tests/support/experiments.hpp"

using namespace symplab;

namespace {

/// The threads that did the pieces of a call, and the most that worked at one time.
class Census {
public:
    void work() {
        {
            const std::scoped_lock lock(mutex_);
            threads.insert(std::this_thread::get_id());
            peak = std::max(peak, ++working_);
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        const std::scoped_lock lock(mutex_);
        --working_;
    }

    std::set<std::thread::id> threads;
    std::size_t peak = 0;

private:
    std::mutex mutex_;
    std::size_t working_ = 0;
};

} // namespace

class PlatformTest : public QObject {
    Q_OBJECT

private slots:
    void everyPieceIsDoneOnce() {
        std::vector<std::atomic<int>> done(3UL * 40 * 25);
        const auto caller = [&](std::size_t part) {
            parallelFor(
                40,
                [&](std::size_t i) {
                    parallelFor(25, [&](std::size_t j) { ++done[1000 * part + 25 * i + j]; });
                },
                4);
        };
        std::thread second(caller, 1), third(caller, 2);
        caller(0);
        second.join();
        third.join();
        QCOMPARE(std::count(done.begin(), done.end(), 1), 3000);
    }

    void innerCallsShareTheLimit() {
        for (const std::size_t limit : {3, 2, 1}) {
            Census census;
            parallelFor(
                5, [&](std::size_t) { parallelFor(20, [&](std::size_t) { census.work(); }, 8); }, limit);
            QVERIFY(census.peak <= limit);
            QVERIFY(limit > 1 || census.threads == std::set{std::this_thread::get_id()});
        }
        Census census;
        setDefaultThreads(1);
        parallelFor(20, [&](std::size_t) { census.work(); });
        setDefaultThreads(0);
        QVERIFY(census.threads == std::set{std::this_thread::get_id()});
    }

    /// No piece ends before all have begun, or its patience is at an end.
    void innerCallsGetTheThreadsThatAreLeft() {
        std::atomic<int> begun = 0;
        const QDeadlineTimer patience(20000);
        Census census;
        const auto piece = [&](std::size_t) {
            for (++begun; begun < 4 && !patience.hasExpired();) {
                std::this_thread::sleep_for(std::chrono::milliseconds(1));
            }
            census.work();
        };
        parallelFor(1, [&](std::size_t) { parallelFor(4, piece); }, 4);
        QCOMPARE(census.threads.size(), 4U);
    }

    void anExceptionReachesTheCaller() {
        const auto failing = [](std::size_t i) {
            if (i == 7) {
                throw std::range_error("seven");
            }
        };
        for (const std::size_t limit : {1, 3}) {
            QVERIFY_THROWS_EXCEPTION(std::range_error,
                                     parallelFor(3, [&](std::size_t) { parallelFor(9, failing); }, limit));
        }
    }

    void baselineIsNamedForTheProcessor() {
        QCOMPARE(simdName(SimdLevel::Baseline),
                 QSysInfo::buildCpuArchitecture() == "arm64" ? "neon" : "sse2");
        const std::string own(simdName(SimdLevel::Baseline));
        QCOMPARE(testing::refusalOf({.runs = {{"irkgl16", "", "", {{"simd", own}}}}}), "");
        VERIFY_CONTAINS(
            testing::refusalOf({.runs = {{"irkgl16", "", "", {{"simd", own == "neon" ? "sse2" : "neon"}}}}}),
            "this CPU lacks");
    }

    void doublesAreReadAsTheStandardSays() {
        constexpr double untouched = 7;
        const std::tuple<const char*, double, int, std::errc> cases[] = {
            {"0.1", 0.1, 3, {}},
            {"-1.5e3x", -1500, 6, {}},
            {"1,5", 1, 1, {}},
            {"2e", 2, 1, {}},
            {"0x10", 0, 1, {}},
            {"9007199254740993", 0x1p53, 16, {}}, // halfway, so to the even neighbour
            {"4.9406564584124654e-324", 0x1p-1074, 23, {}},
            {"-inf", -HUGE_VAL, 4, {}},
            {"1e999", untouched, 5, std::errc::result_out_of_range},
            {"1e-999", untouched, 6, std::errc::result_out_of_range},
            {"+1", untouched, 0, std::errc::invalid_argument},
            {" 1", untouched, 0, std::errc::invalid_argument},
            {"", untouched, 0, std::errc::invalid_argument}};
        for (const auto& [text, expected, length, error] : cases) {
            double value = untouched;
            const std::from_chars_result read = doubleFromChars(text, text + std::strlen(text), value);
            QVERIFY2(value == expected && read.ptr == text + length && read.ec == error, text);
        }
    }

    void quadHas113Digits() {
        QCOMPARE(static_cast<double>(Quad(1) + 0x1p-112 - 1) / 0x1p-112, 1.0);
        QVERIFY(static_cast<double>(Quad(1) + 0x1p-113 - 1) == 0);
        const Quad pi = Quad(0x1.921fb54442d18p+1) + 0x1.1a62633145c07p-53 - 0x1.f1976b7ed8fbcp-109;
        const Quad e = Quad(0x1.5bf0a8b145769p+1) + 0x1.4d57ee2b1013ap-53 - 0x1.618713a31d3e2p-109;
        const Quad zeros[] = {sin(pi / 6) - 0.5,
                              cos(pi / 3) - 0.5,
                              tan(pi / 4) - 1,
                              asin(Quad(0.5)) - pi / 6,
                              acos(Quad(0.5)) - pi / 3,
                              atan(Quad(1)) - pi / 4,
                              exp(Quad(1)) - e,
                              log(e) - 1,
                              sinh(log(Quad(2))) - 0.75,
                              cosh(log(Quad(2))) - 1.25,
                              tanh(log(Quad(2))) - Quad(3) / 5,
                              sqrt(Quad(2)) * sqrt(Quad(2)) - 2,
                              pow(Quad(1) / 9, 1.5) - Quad(1) / 27,
                              abs(-pi) + signOf(-pi) * pi};
        for (const Quad zero : zeros) {
            VERIFY_AT_MOST(std::abs(static_cast<double>(zero)), 2e-33);
        }
        for (const Quad outside : {sqrt(Quad(-1)), log(Quad(-1)), asin(Quad(2)), pow(Quad(-2), 0.5)}) {
            QVERIFY(std::isnan(static_cast<double>(outside)));
        }
    }

    void aBlankQuadIsZero() {
        const Quad blank[2] = {};
        QVERIFY(static_cast<double>(blank[0] - blank[1]) == 0 && static_cast<double>(blank[0] * 3) == 0);
        QCOMPARE(static_cast<double>(blank[0] + 0.4), 0.4);
        QCOMPARE(static_cast<double>(Quad(0.4) - blank[0]), 0.4);
        QCOMPARE(static_cast<double>(cos(blank[0])), 1.0);
    }

    void aFileOfAnyNameIsReplacedWhole() {
        const QTemporaryDir folder;
        const QString name = folder.filePath("Hénon 軌道 Ω.csv");
        const auto contents = [&] {
            QFile file(name);
            return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
        };
        for (const char* text : {"first\n", "second\r\n\x1a"}) {
            const QByteArray before = contents();
            AtomicFile file(pathOf(name.toStdString()));
            file.write(text);
            QCOMPARE(contents(), before);
            file.commit();
            QCOMPARE(contents(), text);
        }
        AtomicFile(pathOf(name.toStdString())).write("abandoned");
        QCOMPARE(contents(), "second\r\n\x1a");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden).size(), 1);
    }

    void theProgramKnowsItsOwnFile() {
        QCOMPARE(QFileInfo(QString::fromStdString(programFile().string())),
                 QFileInfo(QCoreApplication::applicationFilePath()));
    }
};

QTEST_GUILESS_MAIN(PlatformTest)
#include "platform_test.moc"
