// Moving a run from one method to another, and from one order to another across methods of one family.
#pragma once

#include <string>
#include <vector>

#include "core/model/descriptors.hpp"

namespace symplab {

struct OrderChoice {
    int order = 0;
    const MethodInfo* method = nullptr;
};

/// A method's own orders, rising. One with a single order borrows the others from the methods of its family
/// that apply, and that are symplectic if it is: Verlet leads to the compositions, and RK4 to Euler's method.
std::vector<OrderChoice> orderChoices(const MethodInfo& method, const Dynamics& system);

/// The run with another method at its defaults. Its style and its label stay.
RunSpec withMethod(const RunSpec& run, const std::string& method);
/// The run at another order. It keeps its step, and the options that the new method has too.
RunSpec withOrder(RunSpec run, const OrderChoice& choice);
/// The run with an option set. A step that becomes one in another time goes back to its default.
RunSpec withOption(RunSpec run, const std::string& key, const std::string& value);

} // namespace symplab
