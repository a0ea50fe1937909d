# Debian's VTK is built against Qt 5, so only modules without Qt are named.
set(vtk_modules CommonCore CommonDataModel CommonMath RenderingCore RenderingOpenGL2)
find_package(VTK 9.1 REQUIRED COMPONENTS ${vtk_modules})
list(TRANSFORM vtk_modules PREPEND VTK::)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
qt_wrap_cpp(signals session/document.hpp session/playback.hpp)
add_library(symplab_widgets STATIC ${sources} ${signals})
target_link_libraries(symplab_widgets PUBLIC symplab_core Qt6::Widgets Qt6::Charts Qt6::Svg PRIVATE ${vtk_modules})
qt_wrap_cpp(interfaces lessons/formula_object.hpp TARGET symplab_widgets)
target_sources(symplab_widgets PRIVATE ${interfaces})
vtk_module_autoinit(TARGETS symplab_widgets MODULES ${vtk_modules})

file(GLOB icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
qt_add_resources(symplab_widgets icons PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${icons})

include(${PROJECT_SOURCE_DIR}/packaging/fonts.cmake)

# Widget code spends its time inside Qt, so optimising it buys nothing but a longer build.
function(symplab_window_code target)
    symplab_strict(${target})
    target_compile_options(${target} PRIVATE -O0)
endfunction()
symplab_window_code(symplab_widgets)
target_precompile_headers(symplab_widgets PRIVATE precompiled.hpp)

# These visit every vertex or pixel of a frame, or need OpenGL's headers before Qt's.
set_source_files_properties(
    theme.cpp views/flat_scene.cpp views/scene_painter.cpp views/ribbons.cpp views/shaded_mesh.cpp
    views/vector_renderer.cpp views/vtk_renderer.cpp views/vtk_window.cpp
    PROPERTIES COMPILE_OPTIONS -O1 SKIP_PRECOMPILE_HEADERS ON)
