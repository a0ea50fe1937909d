#include "app/window/offscreen.hpp"

#include <cstdio>

namespace symplab {

std::unique_ptr<QGuiApplication> offscreenApplication() {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_QPA_PLATFORMTHEME", "");
    // Qt complains of a missing desktop session, which a figure does not need.
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString& message) {
        if (!message.contains("XDG_RUNTIME_DIR")) {
            std::fprintf(stderr, "%s\n", qPrintable(message));
        }
    });
    static int count = 1;
    static char name[] = "symplab";
    static char* arguments[] = {name, nullptr};
    return std::make_unique<QGuiApplication>(count, arguments);
}

} // namespace symplab
