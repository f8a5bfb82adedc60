# Debian's interpreter comes first: it is the one that sees Debian's NumPy.
find_program(Python_EXECUTABLE python3 HINTS /usr/bin)
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

# The extension is the package's __init__, so that the stubs can lie beside it.
set(package ${PROJECT_BINARY_DIR}/python/plethora)
Python_add_library(plethora_python MODULE WITH_SOABI module.cpp)
set_target_properties(plethora_python PROPERTIES OUTPUT_NAME __init__ LIBRARY_OUTPUT_DIRECTORY ${package}
                                                 CXX_VISIBILITY_PRESET hidden)
target_link_libraries(plethora_python PRIVATE plethora_io pybind11::headers)
optimise(plethora_python 1)
configure_file(plethora.pyi ${package}/__init__.pyi COPYONLY)
file(TOUCH ${package}/py.typed)
