// What has gone wrong in a run, with a button for each thing that would help.
#pragma once

#include "core/course/advice.hpp"
#include "widgets/controls.hpp"

namespace symplab {

class AdviceBox : public QWidget {
public:
    AdviceBox();

    /// The messages are clauses about the run with this number. The box takes no room without any.
    void present(const std::vector<std::string>& messages, Notice::Tone tone, const Experiment& experiment,
                 std::size_t run);

    std::function<void(const Remedy&)> onRemedy;

private:
    Notice* notice_;
    std::vector<Remedy> remedies_;
};

} // namespace symplab
