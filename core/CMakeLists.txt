find_package(PkgConfig REQUIRED)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3f)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(plethora_core STATIC ${sources})
target_include_directories(plethora_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(plethora_core PUBLIC Threads::Threads PRIVATE PkgConfig::FFTW)
target_compile_options(plethora_core PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O3 -fno-math-errno>)
set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS PLETHORA_VERSION="${PROJECT_VERSION}")
