find_package(Catch2 2 REQUIRED)
unset(CMAKE_POSITION_INDEPENDENT_CODE)

# Debian has Catch2's main program compiled, which saves as much time as several tests take.
if(TARGET Catch2::Catch2WithMain)
  add_library(lazuli_test_main INTERFACE)
  target_link_libraries(lazuli_test_main INTERFACE Catch2::Catch2WithMain lazuli_settings)
else()
  add_library(lazuli_test_main STATIC support/main.cpp)
  target_link_libraries(lazuli_test_main PUBLIC Catch2::Catch2 lazuli_settings)
  target_compile_options(lazuli_test_main PRIVATE -O0)
endif()

# Catch2's header is most of a test's compile time, so all tests share one precompiled copy.
# A compiler cache does better without it.
if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
  file(CONFIGURE OUTPUT test_headers.cpp CONTENT "")
  add_library(lazuli_test_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/test_headers.cpp)
  target_link_libraries(lazuli_test_headers PRIVATE Catch2::Catch2 lazuli_settings)
  target_compile_options(lazuli_test_headers PRIVATE -O0)
  target_precompile_headers(lazuli_test_headers PRIVATE <catch2/catch.hpp> <algorithm> <functional>
    <map> <numeric> <optional> <set> <span> <unordered_map> <variant>)
endif()

set(test_seconds 300)
if(LAZULI_SANITIZE)
  set(test_seconds 900)
  set(test_filter "~[slow]")
endif()

# lazuli_tests(name FOLDERS folder... LINKS target...) defines the test program test_<name>,
# as one unit.
function(lazuli_tests name)
  cmake_parse_arguments(TESTS "" "" "FOLDERS;LINKS" ${ARGN})
  lazuli_sources(sources ${TESTS_FOLDERS})
  if(NOT sources)
    return()
  endif()
  add_executable(test_${name} ${sources})
  lazuli_unite(test_${name} ONE_UNIT)
  target_link_libraries(test_${name} PRIVATE lazuli_test_main ${TESTS_LINKS})
  target_compile_definitions(test_${name} PRIVATE LAZULI_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_compile_options(test_${name} PRIVATE -O0)
  if(TARGET lazuli_test_headers)
    target_precompile_headers(test_${name} REUSE_FROM lazuli_test_headers)
  endif()
  add_test(NAME ${name} COMMAND test_${name} ${test_filter})
  set_tests_properties(${name} PROPERTIES TIMEOUT ${test_seconds})
endfunction()

lazuli_layer(workbench FOLDERS support/harness LINKS lazuli_harness lazuli_search)
lazuli_layer(test_cnf FOLDERS support/cnf LINKS lazuli_model)
lazuli_layer(test_files FOLDERS support/files)
lazuli_layer(random_models FOLDERS support/random_models LINKS lazuli_model)
if(NOT LAZULI_SANITIZE AND NOT LAZULI_SANITIZE_THREADS)
  foreach(layer workbench test_cnf test_files random_models)
    target_compile_options(lazuli_${layer} PRIVATE -Og)
  endforeach()
endif()

lazuli_tests(model FOLDERS lcg/base lcg/model LINKS lazuli_model)
lazuli_tests(engine FOLDERS lcg/sat lcg/integer lcg/search lcg/strategy
  LINKS lazuli_search lazuli_propagators)
lazuli_tests(propagators FOLDERS propagators LINKS lazuli_workbench lazuli_propagators)
lazuli_tests(encodings FOLDERS encodings
  LINKS lazuli_workbench lazuli_random_models lazuli_test_cnf lazuli_encodings)
# Only `./run test` installs BuDDy, and building the program must not need it.
find_library(BUDDY_LIBRARY bdd)
if(BUDDY_LIBRARY)
  target_link_libraries(test_encodings PRIVATE ${BUDDY_LIBRARY})
else()
  message(STATUS "BuDDy is missing: the comparison of BDD sizes is left out")
  set_source_files_properties(encodings/bdd/reference_test.cpp PROPERTIES HEADER_FILE_ONLY ON)
endif()
lazuli_tests(xcsp3 FOLDERS frontends/xcsp3 LINKS lazuli_xcsp)
lazuli_tests(dimacs FOLDERS frontends/io frontends/dimacs LINKS lazuli_dimacs lazuli_test_files)
lazuli_tests(api FOLDERS frontends/api LINKS lazuli_api lazuli_test_cnf lazuli_test_files)
lazuli_tests(fuzz FOLDERS fuzz LINKS lazuli_api lazuli_reports)
set_source_files_properties(fuzz/libfuzzer/main.cpp PROPERTIES HEADER_FILE_ONLY ON)

lazuli_tests(library FOLDERS frontends/library LINKS Lazuli::lazuli lazuli_test_files Threads::Threads)
lazuli_tests(cli FOLDERS frontends/cli LINKS lazuli_test_files nlohmann_json::nlohmann_json)
target_compile_definitions(test_cli PRIVATE LAZULI_PROGRAM_DIR="$<TARGET_FILE_DIR:lazuli>")
add_dependencies(test_cli lazuli fzn-lazuli)

# The longest start first.
set_tests_properties(encodings propagators PROPERTIES COST 1)

if(NOT LAZULI_SANITIZE)
  add_test(NAME bench COMMAND python3 -m unittest WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/bench)
  set_tests_properties(bench PROPERTIES ENVIRONMENT LAZULI=$<TARGET_FILE:lazuli>)
  set(scripts instances/applications frontends/cli/limits frontends/evaluation/evaluation frontends/bdd/page
    frontends/flatzinc/builtins frontends/flatzinc/minizinc docs/examples)
  if(LAZULI_MPI)
    list(APPEND scripts frontends/mpi/mpi)
  endif()
  foreach(script IN LISTS scripts)
    cmake_path(GET script FILENAME name)
    add_test(NAME ${name} COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/${script}_test.py)
    set_tests_properties(${name} PROPERTIES ENVIRONMENT LAZULI=$<TARGET_FILE:lazuli> SKIP_RETURN_CODE 77)
  endforeach()

  set_tests_properties(minizinc PROPERTIES COST 2)

  lazuli_sources(scaling_sources bench/scaling)
  add_executable(bench_scaling ${scaling_sources})
  lazuli_unite(bench_scaling)
  target_link_libraries(bench_scaling PRIVATE lazuli_propagators)
  target_compile_options(bench_scaling PRIVATE -O1)
endif()
