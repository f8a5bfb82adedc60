#include "app/base/user_folder.h"

#include <QStandardPaths>

namespace plethora {

Path userDataFolder() {
    return toPath(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation).toStdString()) / "plethora";
}

} // namespace plethora
