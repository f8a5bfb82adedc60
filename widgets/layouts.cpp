#include "widgets/layouts.h"

#include "widgets/workbench.h"

#include <QAction>

namespace plethora {
namespace {

constexpr std::array switches{"ecg", "rate", "scalogram", "inner", "spikes", "clock"};

QAction* switchOf(const Workbench& bench, const QString& name) {
    return bench.findChild<QAction*>("view." + name);
}

void set(const Workbench& bench, const QString& name, bool on) {
    if (switchOf(bench, name)->isChecked() != on)
        switchOf(bench, name)->trigger();
}

} // namespace

void applyLayout(Workbench& bench, Layout layout) {
    bench.resetPanels();
    set(bench, "ecg", layout == Layout::Auditing);
    set(bench, "rate", layout == Layout::Usual || layout == Layout::Comparing);
    set(bench, "scalogram", false);
    set(bench, "inner", layout == Layout::Comparing);
    if (layout != Layout::Auditing)
        bench.document().showMethods(layout == Layout::Comparing);
    if (layout == Layout::Comparing)
        for (const char* part : {"layers", "method"})
            bench.showPart(part);
    if (layout == Layout::Auditing)
        for (const char* part : {"queue", "agreement", "statistics"})
            bench.showPart(part);
}

QVariantMap layoutOf(const Workbench& bench, QVariantMap earlier) {
    earlier["panels"] = bench.saveState();
    for (const char* name : switches)
        if (switchOf(bench, name)->isEnabled())
            earlier[name] = switchOf(bench, name)->isChecked();
    return earlier;
}

void restoreLayout(Workbench& bench, const QVariantMap& layout) {
    if (layout.isEmpty())
        return;
    bench.restorePanels(layout["panels"].toByteArray());
    for (const char* name : switches)
        if (layout.contains(name))
            set(bench, name, layout[name].toBool());
}

} // namespace plethora
