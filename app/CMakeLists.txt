find_package(CLI11 REQUIRED)

# All but main() is a library, so that the tests drive the same window and commands as the program.
add_library(plethora_app STATIC command_line.cpp)
add_folders(plethora_app base report study commands window)
set_target_properties(plethora_app PROPERTIES AUTOMOC ON)
target_link_libraries(plethora_app PUBLIC plethora_widgets plethora_io PRIVATE CLI11::CLI11)
target_precompile_headers(plethora_app REUSE_FROM qt_header)
optimise(plethora_app 1)
set_source_files_properties(command_line.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                                                        COMPILE_OPTIONS $<${is_gcc_or_clang}:-O0>)

add_executable(plethora main.cpp)
qt_add_resources(plethora icons PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${PROJECT_SOURCE_DIR}/resources/plethora.png)
target_link_libraries(plethora PRIVATE plethora_app)
set_target_properties(plethora PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
