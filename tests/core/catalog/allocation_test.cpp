// Once a stepper has made its working memory, its steps allocate nothing: on any problem, with any option.
#include <QTest>
#include <algorithm>
#include <atomic>
#include <cstdlib>

#include "core/catalog/catalog.hpp"
#include "tests/support/experiments.hpp"

using namespace symplab;
using namespace symplab::testing;

namespace {

std::atomic<long> allocations{0};

} // namespace

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SYMPLAB_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SYMPLAB_SANITIZED
#endif
#endif

// Eigen calls malloc() itself, so that is watched where the system allows it, and operator new elsewhere.
// NOLINTBEGIN(readability-identifier-naming)
#if defined(SYMPLAB_SANITIZED)
extern "C" int __sanitizer_install_malloc_and_free_hooks(void (*)(const volatile void*, std::size_t),
                                                         void (*)(const volatile void*));

const int hooked = __sanitizer_install_malloc_and_free_hooks(
    [](const volatile void*, std::size_t) { ++allocations; }, [](const volatile void*) {});
#elif defined(__GLIBC__)
extern "C" {
void* __libc_malloc(std::size_t bytes);
void* __libc_calloc(std::size_t count, std::size_t bytes);
void* __libc_realloc(void* memory, std::size_t bytes);
void* __libc_memalign(std::size_t alignment, std::size_t bytes);

void* malloc(std::size_t bytes) noexcept {
    ++allocations;
    return __libc_malloc(bytes);
}
void* calloc(std::size_t count, std::size_t bytes) noexcept {
    ++allocations;
    return __libc_calloc(count, bytes);
}
void* realloc(void* memory, std::size_t bytes) noexcept {
    ++allocations;
    return __libc_realloc(memory, bytes);
}
void* aligned_alloc(std::size_t alignment, std::size_t bytes) noexcept {
    ++allocations;
    return __libc_memalign(alignment, bytes);
}
}
#else
void* operator new(std::size_t bytes) {
    ++allocations;
    void* memory = std::malloc(std::max<std::size_t>(bytes, 1));
    return memory != nullptr ? memory : throw std::bad_alloc();
}
void operator delete(void* memory) noexcept {
    std::free(memory);
}
void operator delete(void* memory, std::size_t /*bytes*/) noexcept {
    std::free(memory);
}
#endif
// NOLINTEND(readability-identifier-naming)

namespace {

/// In the steps after the first, and in finding their states. Empty where a step fails.
std::optional<long> allocationsOf(const Stepper& original, const std::vector<double>& start, double h) {
    constexpr std::size_t count = 6;
    const auto stepper = original.clone();
    const std::size_t width = rowWidth(*stepper, start.size());
    std::vector<double> rows = start;
    rows.resize(width * (count + 2));
    std::vector<StepInfo> info(count + 1, {.dt = h});
    const StopFlag never = false;
    stepper->enter(rows.data());
    Batch first{h, 1, start.size(), rows.data(), info.data(), &never};
    Batch rest{h, count, start.size(), &rows[width], &info[1], &never};
    if (!stepper->advance(first).ok()) {
        return std::nullopt;
    }
    stepper->reveal(1, &rows[width]);
    const long before = allocations;
    const bool ok = stepper->advance(rest).ok();
    stepper->reveal(rest.taken, &rows[2 * width]);
    return ok ? std::optional(allocations - before) : std::nullopt;
}

/// The method as it comes, at its lowest order, and with each other choice of each option. The highest order
/// is slow on a large system.
std::vector<RunSpec> variantsOf(const MethodInfo& method, bool highestOrder) {
    std::vector<RunSpec> runs{{method.name}};
    for (const int order :
         {method.orders.front(), highestOrder ? method.orders.back() : method.defaultOrder}) {
        if (order != method.defaultOrder) {
            runs.push_back({method.name, std::to_string(order)});
        }
    }
    for (const Parameter& option : method.options) {
        const bool flag = option.kind == Parameter::Kind::Flag;
        for (const std::string& value : flag ? std::vector<std::string>{"true", "false"} : option.choices) {
            if (value != option.standard) {
                runs.push_back({method.name, "", "", {{option.key, value}}});
            }
        }
    }
    return runs;
}

class WastefulStepper final : public SingleStepper {
public:
    std::unique_ptr<Stepper> clone() const override { return std::make_unique<WastefulStepper>(); }

private:
    Outcome step(double h, double* /*y*/, double* /*low*/, StepInfo& /*info*/,
                 const StopFlag& /*stop*/) override {
        kept_ = std::vector<double>(100, h);
        return {};
    }

    std::vector<double> kept_;
};

} // namespace

class AllocationTest : public QObject {
    Q_OBJECT

private slots:
    void anAllocationIsNoticed() { QCOMPARE(allocationsOf(WastefulStepper(), {1, 0}, 0.1).value(), 6); }

    void stepsAllocateNothing_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("formula");
        for (const ProblemInfo& problem : problems()) {
            QTest::newRow(problem.name.c_str()) << QString::fromStdString(problem.name) << "";
        }
        // Each of these has kernels of its own.
        QTest::newRow("cubic force") << "custom" << "(p1^2 + p2^2 + q1^2 + q2^2)/2 + q1^2*q2/10";
        QTest::newRow("force in the plane") << "custom" << "(p1^2 + p2^2)/2 - cos(q1) - cos(q1 - q2)";
        QTest::newRow("separable") << "custom" << "sqrt(1 + p^2) + q^2/2";
    }

    void stepsAllocateNothing() {
        QFETCH(QString, name);
        QFETCH(QString, formula);
        const bool large = name == "sphere-flow" || name.endsWith("wave");
        const auto experiment =
            prepare({.problem = name.toStdString(),
                     .parameters = large               ? Settings{{"n", "8"}}
                                   : formula.isEmpty() ? Settings{}
                                                       : Settings{{"H", formula.toStdString()}}});
        QStringList wasteful;
        int measured = 0;
        for (const MethodInfo& method : methods()) {
            for (const RunSpec& run : variantsOf(method, experiment->system->dimension() <= 16)) {
                const RunPlan plan = planRun(*experiment->system, run);
                const auto count =
                    plan.refusal ? std::nullopt : allocationsOf(*plan.stepper, plan.start, plan.step);
                measured += count ? 1 : 0;
                if (count > 0) {
                    const auto option = run.options.begin();
                    wasteful.append(QString::fromStdString(
                        plan.label +
                        (run.options.empty() ? "" : ", " + option->first + "=" + option->second) + ": " +
                        std::to_string(*count)));
                }
            }
        }
        QVERIFY2(wasteful.isEmpty(), qPrintable("\n" + wasteful.join('\n')));
        QVERIFY2(measured >= 20, qPrintable(QString::number(measured)));
    }
};

QTEST_APPLESS_MAIN(AllocationTest)
#include "allocation_test.moc"
