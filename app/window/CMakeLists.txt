# The commands that need Qt: the window, `figure` and `handout`.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(symplab_window STATIC ${sources})
target_link_libraries(symplab_window PUBLIC symplab_widgets symplab_cli)
symplab_window_code(symplab_window)
set_target_properties(symplab_window PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
