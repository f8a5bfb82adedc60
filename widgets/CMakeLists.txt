find_package(QCustomPlotQt6 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(plethora_widgets STATIC ${sources})
set_target_properties(plethora_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(plethora_widgets PUBLIC plethora_core Qt6::Widgets PRIVATE QCustomPlotQt6::QCustomPlotQt6)
target_precompile_headers(plethora_widgets PRIVATE <QtWidgets>)
