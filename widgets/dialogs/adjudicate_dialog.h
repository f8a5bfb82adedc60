#pragma once

#include "widgets/document/document.h"

#include <QDialog>

namespace plethora {

/// Starts an own layer from what the chosen layers agree on.
class AdjudicateDialog : public QDialog {
    Q_OBJECT

public:
    AdjudicateDialog(Document& document, QWidget* parent);
};

} // namespace plethora
