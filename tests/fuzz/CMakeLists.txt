add_library(fuzz_targets STATIC made_files.cpp made_vendor_files.cpp targets.cpp)
find_package(ZLIB REQUIRED)
target_link_libraries(fuzz_targets PUBLIC plethora_io PRIVATE ZLIB::ZLIB)
optimise(fuzz_targets 0)

add_executable(fuzz EXCLUDE_FROM_ALL main.cpp)
target_link_libraries(fuzz PRIVATE fuzz_targets)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
