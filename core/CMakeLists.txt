find_package(PkgConfig REQUIRED)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3f)
find_package(hwy REQUIRED)

# The code that does not loop over samples.
add_library(plethora_core_records OBJECT)
add_folders(plethora_core_records . edits recording review study)
target_include_directories(plethora_core_records PRIVATE ${PROJECT_SOURCE_DIR})
target_precompile_headers(plethora_core_records REUSE_FROM standard_header)
optimise(plethora_core_records 1)

add_library(plethora_core STATIC $<TARGET_OBJECTS:plethora_core_records>)
add_folders(plethora_core text base signal labels wavelet stats detect detect/published detect/ours detect/risk archetype queue demo)
target_precompile_headers(plethora_core REUSE_FROM standard_header)
optimise(plethora_core 3)
set_target_properties(plethora_core PROPERTIES EXPORT_NAME core)
target_compile_features(plethora_core PUBLIC cxx_std_20)
target_include_directories(plethora_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(plethora_core PUBLIC Threads::Threads PRIVATE PkgConfig::FFTW hwy::hwy)
set_source_files_properties(base/version.cpp PROPERTIES COMPILE_DEFINITIONS PLETHORA_VERSION="${PROJECT_VERSION}")
# A fused multiply and add rounds once, so the result would depend on the processor.
set_source_files_properties(signal/kernels_filter.cpp signal/kernels_float.cpp signal/kernels_search.cpp PROPERTIES
    COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU,Clang>:-ffp-contract=off> SKIP_PRECOMPILE_HEADERS ON)
