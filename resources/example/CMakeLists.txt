cmake_minimum_required(VERSION 3.25)
project(OwnDetector LANGUAGES CXX)

find_package(Plethora REQUIRED)
add_executable(own_detector own_detector.cpp)
target_link_libraries(own_detector PRIVATE Plethora::core)
