find_package(QCustomPlotQt6 REQUIRED)

add_library(plethora_widgets STATIC)
add_folders(plethora_widgets base document tools charts timeline panels gallery dialogs actions .)
set_target_properties(plethora_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(plethora_widgets PUBLIC plethora_core Qt6::Widgets PRIVATE QCustomPlotQt6::QCustomPlotQt6 Qt6::Svg)
target_precompile_headers(plethora_widgets REUSE_FROM qt_header)
optimise(plethora_widgets 1)
