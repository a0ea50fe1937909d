# Every *_test.cpp is a QtTest program and one CTest test. The folders mirror the source tree.
find_package(Qt6 6.4 REQUIRED COMPONENTS Test)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(symplab_test_support STATIC ${support})
target_link_libraries(symplab_test_support PUBLIC symplab_core Qt6::Test Eigen3::Eigen)
if(CMAKE_CROSSCOMPILING_EMULATOR AND NOT WIN32)
    # qemu does not follow a test into the programs that it starts.
    set(program ${CMAKE_CURRENT_BINARY_DIR}/emulated_symplab)
    list(JOIN CMAKE_CROSSCOMPILING_EMULATOR "' '" emulator)
    file(GENERATE OUTPUT ${program} CONTENT "#!/bin/sh\nexec '${emulator}' '$<TARGET_FILE:symplab>' \"$@\"\n"
        FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
    target_compile_definitions(symplab_test_support PUBLIC SYMPLAB_EMULATED)
else()
    set(program ${PROJECT_BINARY_DIR}/symplab${CMAKE_EXECUTABLE_SUFFIX})
endif()
target_compile_definitions(symplab_test_support PUBLIC SYMPLAB_PROGRAM="${program}"
    SYMPLAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}" SYMPLAB_BUILD_DIR="${PROJECT_BINARY_DIR}")

# All that ctest needs, without the benchmarks.
add_custom_target(test_programs)
if(CMAKE_CROSSCOMPILING_EMULATOR)
    set(timeout 3600)
else()
    set(timeout 600)
endif()

# Makes a test of each file. The first file of a group precompiles the headers for the rest.
function(symplab_add_tests)
    cmake_parse_arguments(PARSE_ARGV 0 group "" "" "FILES;LIBRARIES;HEADERS;LAUNCHER;DEPENDS;LABELS")
    foreach(file IN LISTS group_FILES)
        get_filename_component(name ${file} NAME_WE)
        add_executable(${name} ${file})
        set_target_properties(${name} PROPERTIES AUTOMOC ON)
        target_link_libraries(${name} PRIVATE symplab_test_support ${group_LIBRARIES})
        if(first)
            target_precompile_headers(${name} REUSE_FROM ${first})
        else()
            set(first ${name}_headers)
            # As a program, it is compiled with the same flags for position independence as the tests.
            add_executable(${first} ${PROJECT_SOURCE_DIR}/tests/support/headers/empty.cpp)
            target_link_libraries(${first} PRIVATE symplab_test_support ${group_LIBRARIES})
            target_precompile_headers(${first} PRIVATE <QTest> ${group_HEADERS})
            target_precompile_headers(${name} REUSE_FROM ${first})
        endif()
        if(group_DEPENDS)
            add_dependencies(${name} ${group_DEPENDS})
        endif()
        add_dependencies(test_programs ${name})
        add_test(NAME ${name} COMMAND ${group_LAUNCHER} ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:${name}>)
        set_tests_properties(${name} PROPERTIES TIMEOUT ${timeout} LABELS "${group_LABELS}")
    endforeach()
endfunction()

file(GLOB_RECURSE core_tests CONFIGURE_DEPENDS core/*_test.cpp)
symplab_add_tests(FILES ${core_tests})
add_subdirectory(benchmarks)
add_subdirectory(fuzz)

# tests/app/cli drives the built program; tests/app/window and tests/widgets open real windows.
file(GLOB cli_tests CONFIGURE_DEPENDS app/cli/*_test.cpp)
symplab_add_tests(FILES ${cli_tests} DEPENDS symplab)
if(SYMPLAB_WINDOW)
    include(${CMAKE_CURRENT_SOURCE_DIR}/window_tests.cmake OPTIONAL)
endif()
