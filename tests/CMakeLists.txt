find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(PkgConfig REQUIRED)
pkg_check_modules(MATIO REQUIRED IMPORTED_TARGET matio)
include(GoogleTest)

# Tests are compiled without optimisation, which halves their build; the code under test keeps its own.
function(compile_as_test target header)
    target_compile_options(${target} PRIVATE $<${is_gcc_or_clang}:-O0>)
    if(NOT target STREQUAL header)
        target_precompile_headers(${target} REUSE_FROM ${header})
    endif()
endfunction()

add_shared_header(test_header ${standard_headers} <gmock/gmock.h>)
add_shared_header(window_test_header ${standard_headers} <gmock/gmock.h> <QtWidgets> <QTest>)
target_link_libraries(test_header PRIVATE GTest::gmock)
target_link_libraries(window_test_header PRIVATE GTest::gmock Qt6::Widgets Qt6::Test)
compile_as_test(test_header test_header)
compile_as_test(window_test_header window_test_header)

add_library(test_support STATIC support/support.cpp)
target_link_libraries(test_support PUBLIC plethora_core GTest::gmock)
target_compile_definitions(test_support PRIVATE PLETHORA_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
compile_as_test(test_support test_header)

function(add_suite folder header)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(${folder}_tests ${sources})
    set_target_properties(${folder}_tests PROPERTIES UNITY_BUILD ${PLETHORA_UNITY} UNITY_BUILD_BATCH_SIZE 5)
    target_link_libraries(${folder}_tests PRIVATE test_support ${ARGN})
    compile_as_test(${folder}_tests ${header})
gtest_discover_tests(${folder}_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES TIMEOUT 600 LABELS ${folder})
endfunction()

file(GLOB sources CONFIGURE_DEPENDS evaluation/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(main|fit_tuning).cpp$")
add_library(evaluation STATIC ${sources})
set_target_properties(evaluation PROPERTIES UNITY_BUILD ${PLETHORA_UNITY} UNITY_BUILD_BATCH_SIZE 0)
optimise(evaluation 1)
target_link_libraries(evaluation PUBLIC plethora_io)
add_executable(evaluate evaluation/main.cpp)
target_link_libraries(evaluate PRIVATE evaluation)
optimise(evaluate 0)

add_executable(fit_tuning evaluation/fit_tuning.cpp)
target_link_libraries(fit_tuning PRIVATE evaluation)
optimise(fit_tuning 0)
# What scripts/fit/fit_risk.py calls.
add_library(fit_bridge MODULE fit/bridge.cpp)
target_link_libraries(fit_bridge PRIVATE evaluation)
add_executable(draw_curves fit/draw_curves.cpp)
target_link_libraries(draw_curves PRIVATE evaluation)
target_compile_definitions(evaluation PRIVATE PLETHORA_FOLDS_DIR="${CMAKE_CURRENT_SOURCE_DIR}/evaluation/folds")

add_executable(scalogram_bench bench/scalogram_bench.cpp)
target_link_libraries(scalogram_bench PRIVATE plethora_core)

add_executable(long_bench bench/long_bench.cpp)
target_link_libraries(long_bench PRIVATE plethora_app)
target_precompile_headers(long_bench REUSE_FROM qt_header)
optimise(long_bench 1)

add_subdirectory(fuzz)

if(NOT PLETHORA_SANITIZE) # the interpreter is not built with one
    add_test(NAME Python.Module COMMAND ${Python_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/python/module_test.py)
    set_property(TEST Python.Module PROPERTY ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python
                                                         PLETHORA_PROGRAM=$<TARGET_FILE:plethora>)
endif()

add_suite(core test_header GTest::gtest_main)
add_suite(io test_header evaluation fuzz_targets rapidcheck PkgConfig::MATIO GTest::gtest_main)
add_suite(app window_test_header plethora_app fuzz_targets Qt6::Test)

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
