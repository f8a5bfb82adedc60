find_package(PkgConfig REQUIRED)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3f)
find_package(hwy REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(plethora_core STATIC ${sources})
set_target_properties(plethora_core PROPERTIES EXPORT_NAME core)
target_compile_features(plethora_core PUBLIC cxx_std_20)
target_include_directories(plethora_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(plethora_core PUBLIC Threads::Threads PRIVATE PkgConfig::FFTW hwy::hwy)
target_compile_options(plethora_core PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O3 -fno-math-errno>)
set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS PLETHORA_VERSION="${PROJECT_VERSION}")
# A fused multiply and add rounds once, so the result would depend on the processor.
set_source_files_properties(signal/kernels.cpp PROPERTIES COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU,Clang>:-ffp-contract=off>)
