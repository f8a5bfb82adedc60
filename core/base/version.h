#pragma once

namespace plethora {

const char* programVersion();

} // namespace plethora
