find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(PkgConfig REQUIRED)
pkg_check_modules(MATIO REQUIRED IMPORTED_TARGET matio)
include(GoogleTest)

add_library(test_support STATIC support/support.cpp)
target_link_libraries(test_support PUBLIC plethora_core GTest::gmock)
target_compile_definitions(test_support PRIVATE PLETHORA_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# Tests are compiled without optimisation, which halves their build; the code under test keeps its own.
function(add_suite folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(${folder}_tests ${sources})
    target_link_libraries(${folder}_tests PRIVATE test_support ${ARGN})
    target_compile_options(${folder}_tests PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
    target_precompile_headers(${folder}_tests PRIVATE <gmock/gmock.h> <filesystem>)
    gtest_discover_tests(${folder}_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES TIMEOUT 600 LABELS ${folder})
endfunction()

add_library(evaluation STATIC evaluation/capnobase.cpp evaluation/other_sets.cpp evaluation/queue.cpp)
target_link_libraries(evaluation PUBLIC plethora_io)
add_executable(evaluate evaluation/main.cpp)
target_link_libraries(evaluate PRIVATE evaluation)

add_executable(scalogram_bench bench/scalogram_bench.cpp)
target_link_libraries(scalogram_bench PRIVATE plethora_core)

add_executable(long_bench bench/long_bench.cpp)
target_link_libraries(long_bench PRIVATE plethora_app)

add_subdirectory(fuzz)

add_suite(core GTest::gtest_main)
add_suite(io evaluation fuzz_targets rapidcheck PkgConfig::MATIO GTest::gtest_main)
add_suite(app plethora_app fuzz_targets Qt6::Test)
target_precompile_headers(app_tests PRIVATE <QtWidgets> <QTest>)
target_compile_definitions(app_tests PRIVATE PLETHORA_PROGRAM="$<TARGET_FILE:plethora>")
set_property(SOURCE app/install_test.cpp PROPERTY COMPILE_DEFINITIONS
    PLETHORA_BUILD_DIR="${PROJECT_BINARY_DIR}" PLETHORA_CMAKE="${CMAKE_COMMAND}"
    PLETHORA_GENERATOR="${CMAKE_GENERATOR}" PLETHORA_SANITIZE="${PLETHORA_SANITIZE}")

# A test builds the example against an installation. This target gives it compile commands for the linter.
file(COPY ../core/plethora.h DESTINATION include/plethora)
add_executable(own_detector EXCLUDE_FROM_ALL ../resources/example/own_detector.cpp)
target_include_directories(own_detector PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/include)
target_link_libraries(own_detector PRIVATE plethora_core)
add_dependencies(app_tests plethora)
