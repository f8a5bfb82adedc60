#pragma once

#include "app/command_line.h"
#include "tests/support/support.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <sstream>

namespace plethora::test {

struct Result {
    int status = 0;
    std::string out;
    std::string err;

    QJsonDocument json() const { return QJsonDocument::fromJson(QByteArray::fromStdString(out)); }
};

/// A command line, run in this process.
inline Result plethora(const std::vector<std::string>& arguments) {
    std::ostringstream out;
    std::ostringstream err;
    const int status = runProgram(arguments, out, err);
    return {status, out.str(), err.str()};
}

/// A program in a process of its own. It is no QProcess, whose child shares our memory at first, which derails the
/// thread sanitizer.
class Process {
public:
    explicit Process(const QStringList& command) {
        std::vector<std::string> words;
        for (const QString& word : command)
            words.push_back(word.toStdString());
        std::vector<char*> arguments(words.size() + 1);
        std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
        posix_spawn_file_actions_t files;
        posix_spawn_file_actions_init(&files);
        posix_spawn_file_actions_addopen(&files, 1, m_outputs.write("out", "").c_str(), O_WRONLY, 0);
        posix_spawn_file_actions_addopen(&files, 2, m_outputs.write("err", "").c_str(), O_WRONLY, 0);
        const int error = posix_spawnp(&m_id, arguments.front(), &files, nullptr, arguments.data(), environ);
        posix_spawn_file_actions_destroy(&files);
        if (error != 0)
            throw std::system_error(error, std::generic_category(), words.front());
    }
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process() {
        if (m_id != 0 && kill(m_id, SIGKILL) == 0)
            waitpid(m_id, nullptr, 0);
    }

    pid_t id() const { return m_id; }
    Result finish() {
        int status = -1;
        waitpid(std::exchange(m_id, 0), &status, 0);
        return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, contentOf(m_outputs / "out"),
                contentOf(m_outputs / "err")};
    }

private:
    Scratch m_outputs;
    pid_t m_id = 0;
};

/// Runs a program to its end, with no display.
inline Result launch(const QStringList& arguments, const QString& program = PLETHORA_PROGRAM) {
    return Process(QStringList{"env", "-uDISPLAY", "-uWAYLAND_DISPLAY", "-uQT_QPA_PLATFORM", program} + arguments)
        .finish();
}

} // namespace plethora::test
