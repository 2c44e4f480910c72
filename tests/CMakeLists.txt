find_package(doctest REQUIRED)

add_library(test_support STATIC)
exact01_target(test_support support)
target_include_directories(test_support PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(test_support
  PUBLIC exact01_checker doctest::doctest fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
set_source_files_properties(support/places.cpp PROPERTIES COMPILE_DEFINITIONS
  "EXACT01_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";EXACT01_BUILD_DIR=\"${PROJECT_BINARY_DIR}\"")
# An object of its own, so that the benchmark can bring another main.
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(test_support PRIVATE $<$<CONFIG:Release>:-O1>)

# One doctest program for the tests under `folder`. The remaining arguments are what it links.
function(exact01_tests folder)
  string(MAKE_C_IDENTIFIER "${folder}" name)
  file(GLOB any CONFIGURE_DEPENDS "${folder}/*.cpp")
  if(NOT any)
    return()
  endif()
  add_executable(test_${name})
  exact01_target(test_${name} ${folder})
  target_link_libraries(test_${name} PRIVATE test_support ${ARGN})
  # The tests spend their time in the library, so compile time is what counts here.
  target_compile_options(test_${name} PRIVATE -O0)
  add_test(NAME ${name} COMMAND test_${name})
  # Only a guard against a hang: under the sanitizers the slowest program takes a few minutes.
  set_tests_properties(${name} PROPERTIES TIMEOUT 1200)
  if(folder MATCHES "^(cli|public|integration)$")
    add_dependencies(test_${name} exact01 exact01-verify)
  endif()
  if(folder STREQUAL "public")
    set_tests_properties(public PROPERTIES
      ENVIRONMENT EXACT01_NEEDS_SHARED_DATA=1 SKIP_RETURN_CODE 77)
  endif()
endfunction()

foreach(folder runtime number model formats certificate checker answers)
  exact01_tests(${folder} exact01_checker)
endforeach()
foreach(folder solve/equality solve/paper solve/fast solve/branch solve/lattice solve/planner
               conflict audit)
  exact01_tests(${folder} exact01_solver PkgConfig::exact01_hwy)
endforeach()
foreach(folder lab/testing lab/teaching cli public integration)
  exact01_tests(${folder} exact01_lab)
endforeach()
# The longest starts first, so that it does not run alone at the end.
set_tests_properties(cli PROPERTIES COST 100)
target_link_libraries(test_cli PRIVATE exact01_trusted_cli)

add_test(NAME trusted_lines COMMAND python3 "${PROJECT_SOURCE_DIR}/.ci/trusted_lines.py")
set_tests_properties(trusted_lines PROPERTIES TIMEOUT 60)

# The checker's tests again, on a checker that counts how often each line runs. Only the checker is
# compiled twice, and its objects come before the library's own.
add_executable(covered_checker EXCLUDE_FROM_ALL)
exact01_target(covered_checker ../lib/exact01/certificate ../lib/exact01/checker)
# Replays run on several threads, whose plain increments would race and leave negative counts.
target_compile_options(covered_checker PRIVATE
  -O0 --coverage -fprofile-abs-path -fprofile-update=atomic)
target_link_options(covered_checker PRIVATE --coverage)
target_link_libraries(covered_checker
  PRIVATE $<TARGET_OBJECTS:test_certificate> $<TARGET_OBJECTS:test_checker> test_support)
add_dependencies(covered_checker test_certificate test_checker)
set_target_properties(covered_checker PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_executable(benchmark EXCLUDE_FROM_ALL)
exact01_target(benchmark bench)
target_link_libraries(benchmark PRIVATE test_support exact01_lab)
target_compile_options(benchmark PRIVATE -O0)
add_dependencies(benchmark exact01)

# Without libFuzzer the fuzz targets are still compiled, so that they and the linters keep in step.
add_custom_target(fuzz_targets)
file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*_fuzzer.cpp)
foreach(source IN LISTS fuzzers)
  cmake_path(GET source STEM name)
  if(EXACT01_FUZZ)
    add_executable(${name} EXCLUDE_FROM_ALL "${source}")
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT EXCLUDE_FROM_ALL "${source}")
    target_compile_options(${name} PRIVATE -O0)
  endif()
  exact01_target(${name})
  target_include_directories(${name} PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(${name} PRIVATE exact01_checker fmt::fmt nlohmann_json::nlohmann_json)
  add_dependencies(fuzz_targets ${name})
endforeach()
if(EXACT01_FUZZ)
  # This one parser lives among the solvers, which it would be slow to instrument for it.
  target_sources(search_record_fuzzer PRIVATE
    ../lib/exact01/solve/distributed/search_record.cpp ../lib/exact01/solve/equality/system.cpp)
endif()

# Likewise for the example programs and released/, which are projects of their own.
add_library(example_programs OBJECT EXCLUDE_FROM_ALL)
exact01_target(example_programs ../examples/programs released)
set_target_properties(example_programs PROPERTIES UNITY_BUILD OFF)
target_link_libraries(example_programs PRIVATE exact01_solver doctest::doctest)
