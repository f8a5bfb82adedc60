#pragma once

#include <array>
#include <functional>
#include <memory>
#include <string>

class QApplication;

namespace plethora {

/// Sets Qt up, unless it is already, for as long as the object lives.
class Application {
public:
    enum class Screen : std::uint8_t {
        Needed, ///< throws std::runtime_error where there is no display
        IfThereIsOne,
        None,
    };

    explicit Application(Screen screen);
    Application(const Application&) = delete;
    Application& operator=(const Application&) = delete;
    ~Application();

private:
    std::string m_name = "plethora";
    int m_argc = 1;
    std::array<char*, 2> m_argv{m_name.data(), nullptr};
    std::unique_ptr<QApplication> m_application;
};

/// Runs the event loop until the condition holds, and the repaints that were due have happened.
void runUntil(const std::function<bool()>& condition);

} // namespace plethora
