#pragma once

#include "widgets/document/document.h"

#include <QDialog>

namespace plethora {

/// Starts the user's own layer, empty or from any layer that is ready. It asks for their name if that is not known
/// yet; someone who then turns out to have a layer already goes on with it.
class StartLayerDialog : public QDialog {
    Q_OBJECT

public:
    StartLayerDialog(Document& document, QWidget* parent);
};

} // namespace plethora
