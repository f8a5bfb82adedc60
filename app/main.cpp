#include "app/command_line.h"
#include "core/base/system.h"

#include <iostream>

int main(int argc, char** argv) {
    plethora::keepFreedMemory();
    std::ios::sync_with_stdio(false);
    return plethora::runProgram({argv + 1, argv + argc}, std::cout, std::cerr);
}
