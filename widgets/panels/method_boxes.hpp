// The boxes in which a run's method and order are chosen.
#pragma once

#include <string>
#include <vector>

#include "core/course/method_choice.hpp"
#include "core/scenario/experiment.hpp"

class QComboBox;
class QString;

namespace symplab {

/// A combo box whose list has headings, and a remark beside each item.
QComboBox* annotatedCombo(const QString& name, int characters);

/// Lists the methods by family, each with what it is for. `objections` has one entry for each method of the
/// catalog: why it does not apply, or nothing.
void showMethods(QComboBox& combo, const RunPlan& plan, const std::vector<std::string>& objections);
/// Lists the orders, each with the method that it leads to where there are several.
void showOrders(QComboBox& combo, const RunPlan& plan, const std::vector<OrderChoice>& choices);

} // namespace symplab
