// Qt for the commands that draw without a display.
#pragma once

#include <QGuiApplication>
#include <memory>

namespace symplab {

std::unique_ptr<QGuiApplication> offscreenApplication();

} // namespace symplab
