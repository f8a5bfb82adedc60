#include "app/base/user_folder.h"

#include "core/base/system.h"

namespace plethora {

Path userDataFolder() {
    return toPath(systemDataFolder()) / "plethora";
}

} // namespace plethora
