# The tests and benchmarks that open real windows. Each gets a display of its own where xvfb-run is installed,
# so that none can take the focus or the clipboard from another, or from the user.
find_program(XVFB_RUN xvfb-run)
if(XVFB_RUN)
    # In a Wayland session, Qt would pass Xvfb by.
    set(xvfb ${CMAKE_COMMAND} -E env --unset=WAYLAND_DISPLAY QT_QPA_PLATFORM=xcb ${XVFB_RUN})
    set(display ${xvfb} --auto-servernum "--server-args=-screen 0 3200x1800x24")
endif()

file(GLOB window_tests CONFIGURE_DEPENDS app/window/*_test.cpp widgets/*_test.cpp)
add_library(symplab_window_testing INTERFACE)
target_link_libraries(symplab_window_testing INTERFACE symplab_window)
target_compile_options(symplab_window_testing INTERFACE -O0)
symplab_add_tests(FILES ${window_tests} LIBRARIES symplab_window_testing HEADERS <QMainWindow> LAUNCHER ${display}
    DEPENDS symplab LABELS window)

add_library(crashing_driver MODULE support/displays/crashing_driver.cpp)
add_dependencies(display_test crashing_driver)
target_compile_definitions(display_test PRIVATE SYMPLAB_CRASHING_DRIVER="$<TARGET_FILE:crashing_driver>")

foreach(factor 1.5 2)
    add_test(NAME window_at_scale_${factor}
        COMMAND ${display} $<TARGET_FILE:bodies_window_test> viewFillsItsWidget draggingABodyLandsWhereItPoints)
    set_tests_properties(window_at_scale_${factor} PROPERTIES ENVIRONMENT QT_SCALE_FACTOR=${factor} LABELS window)
endforeach()
add_test(NAME small_screen_at_scale_1.5 COMMAND ${display} $<TARGET_FILE:first_use_test> nothingIsClippedOnASmallScreen)
set_tests_properties(small_screen_at_scale_1.5 PROPERTIES ENVIRONMENT QT_SCALE_FACTOR=1.5 LABELS window)
if(XVFB_RUN)
    add_test(NAME window_without_opengl
        COMMAND ${xvfb} --auto-servernum "--server-args=-screen 0 1600x900x24 -extension GLX"
            $<TARGET_FILE:window_test> opensOnARaceThatIsDrawn)
    # Without GLX, Qt turns to EGL, so that is left without a driver.
    set_tests_properties(window_without_opengl PROPERTIES ENVIRONMENT
        "SYMPLAB_TEST_NO_OPENGL=1;__EGL_VENDOR_LIBRARY_FILENAMES=/dev/null")
endif()
find_program(WESTON weston)
if(WESTON)
    add_test(NAME window_under_wayland
        COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/support/displays/under_weston.sh $<TARGET_FILE:window_test>
            opensOnARaceThatIsDrawn bodyIsDrawnWhereTheExactSolutionPutsIt)
    set_tests_properties(window_under_wayland PROPERTIES ENVIRONMENT QT_QPA_PLATFORM=wayland TIMEOUT ${timeout}
        FAIL_REGULAR_EXPRESSION "(WARN|ERR)\\| vtk")
endif()

add_executable(window_benchmark benchmarks/window/window_benchmark.cpp)
target_link_libraries(window_benchmark PRIVATE symplab_window_testing)
set_target_properties(window_benchmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/benchmarks)
