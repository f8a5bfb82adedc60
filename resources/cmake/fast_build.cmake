# What keeps the first build short. docs/architecture.md has the reasons and the times.

option(PLETHORA_UNITY "Compile each folder as one file" ON)

set(is_gcc_or_clang $<CXX_COMPILER_ID:GNU,Clang>)

# A precompiled header serves libraries and programs only if both are compiled alike.
set(CMAKE_CXX_COMPILE_OPTIONS_PIE ${CMAKE_CXX_COMPILE_OPTIONS_PIC})

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # The sloppiness is what lets ccache work with precompiled headers.
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold PLETHORA_HAS_MOLD)
if(PLETHORA_HAS_MOLD)
    add_link_options(-fuse-ld=mold)
endif()

# Sets the optimisation level of a target in a release build.
function(optimise target level)
    target_compile_options(${target} PRIVATE $<$<AND:$<CONFIG:Release>,${is_gcc_or_clang}>:-O${level}>)
endfunction()

# add_folders(TARGET FOLDER...) adds the code of each folder, without those below it, as one unity batch.
function(add_folders target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${PLETHORA_UNITY} UNITY_BUILD_MODE GROUP)
    foreach(folder IN LISTS ARGN)
        file(GLOB files CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
        string(MAKE_C_IDENTIFIER ${folder} batch)
        set_source_files_properties(${files} PROPERTIES UNITY_GROUP ${batch})
        target_sources(${target} PRIVATE ${files})
    endforeach()
endfunction()

# add_shared_header(NAME HEADER...) precompiles headers once, for target_precompile_headers(... REUSE_FROM NAME).
function(add_shared_header name)
    file(CONFIGURE OUTPUT ${name}.cpp CONTENT "")
    add_library(${name} OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
    target_precompile_headers(${name} PRIVATE ${ARGN})
endfunction()

set(standard_headers
    <algorithm> <array> <atomic> <cmath> <filesystem> <functional> <map> <memory> <mutex> <numeric> <optional> <set>
    <span> <stdexcept> <string> <variant> <vector>)
add_shared_header(standard_header ${standard_headers})
