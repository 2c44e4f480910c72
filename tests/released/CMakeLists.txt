# A project of its own, written against the first release. .ci/package.sh builds it against the
# installed package, with RELEASE naming a folder that holds that release's files.
cmake_minimum_required(VERSION 3.25)
project(exact01_released LANGUAGES CXX)

enable_testing()
add_subdirectory("${RELEASE}/examples/programs" examples)

find_package(exact01 REQUIRED)
find_package(doctest REQUIRED)

# That release's umbrella header names every other path that it installed.
configure_file("${RELEASE}/lib/exact01/exact01.hpp" released_umbrella.hpp COPYONLY)
file(CONFIGURE OUTPUT every_path.cpp CONTENT "#include \"released_umbrella.hpp\"\n")

add_executable(released_names released_names.cpp "${PROJECT_BINARY_DIR}/every_path.cpp")
target_link_libraries(released_names PRIVATE exact01::checker doctest::doctest)
add_test(NAME released_names COMMAND released_names)
