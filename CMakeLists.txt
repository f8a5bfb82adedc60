cmake_minimum_required(VERSION 3.25)
project(Plethora VERSION 0.2.0 LANGUAGES C CXX)

option(PLETHORA_TESTS "Build the tests" ON)
option(PLETHORA_PYTHON_ONLY "Build only the Python module, which needs no Qt" OFF)
set(PLETHORA_SANITIZE "" CACHE STRING "What to give to -fsanitize, as the presets do")
option(PLETHORA_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${PLETHORA_WERROR})
# -O3 compiles a third slower, and only the signal loops in core gain from it.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    add_compile_options(-fno-math-errno -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    add_compile_options(-Wno-restrict) # raised within std::string by mistake: GCC bug 105329
endif()

if(PLETHORA_SANITIZE)
    add_compile_options(-fsanitize=${PLETHORA_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${PLETHORA_SANITIZE})
endif()

include(GNUInstallDirs)
find_package(Threads REQUIRED)

include(resources/cmake/fast_build.cmake)

add_subdirectory(core)
add_subdirectory(io)
if(PLETHORA_PYTHON_ONLY OR PLETHORA_TESTS)
    add_subdirectory(app/python)
endif()
if(PLETHORA_PYTHON_ONLY)
    return()
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets PrintSupport Svg)
add_shared_header(qt_header ${standard_headers} <QtWidgets>)
target_link_libraries(qt_header PRIVATE Qt6::Widgets)
add_subdirectory(widgets)
add_subdirectory(app)
add_subdirectory(resources)

if(PLETHORA_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
