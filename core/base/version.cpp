#include "core/base/version.h"

namespace plethora {

const char* programVersion() {
    return PLETHORA_VERSION;
}

} // namespace plethora
