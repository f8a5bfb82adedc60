find_package(HDF5 REQUIRED COMPONENTS C CXX)
find_package(SQLite3 REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(FastFloat REQUIRED)
find_package(ZLIB REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SNDFILE REQUIRED IMPORTED_TARGET sndfile)
pkg_check_modules(MATIO REQUIRED IMPORTED_TARGET matio)
pkg_check_modules(SMALL_LIBRARIES REQUIRED IMPORTED_TARGET libdeflate liblzf libutf8proc libzip pugixml)
find_package(Iconv REQUIRED)

add_library(plethora_io STATIC)
add_folders(plethora_io base text zip hdf5 sound arrays edf wfdb labels recordings vendors store reference open)
target_precompile_headers(plethora_io REUSE_FROM standard_header)
target_link_libraries(plethora_io
    PUBLIC plethora_core hdf5::hdf5_cpp hdf5::hdf5 SQLite::SQLite3
    PRIVATE OpenSSL::Crypto FastFloat::fast_float PkgConfig::MATIO PkgConfig::SNDFILE ZLIB::ZLIB
            nlohmann_json::nlohmann_json PkgConfig::SMALL_LIBRARIES Iconv::Iconv)
