find_package(Catch2 2 REQUIRED)

add_library(lazuli_test_main STATIC support/main.cpp)
target_link_libraries(lazuli_test_main PUBLIC Catch2::Catch2 lazuli_settings)
target_compile_options(lazuli_test_main PRIVATE -O0)

# lazuli_tests(name FOLDERS folder... LINKS target...) defines the test program test_<name>.
function(lazuli_tests name)
  cmake_parse_arguments(TESTS "" "" "FOLDERS;LINKS" ${ARGN})
  lazuli_sources(sources ${TESTS_FOLDERS})
  if(NOT sources)
    return()
  endif()
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE lazuli_test_main ${TESTS_LINKS})
  target_compile_definitions(test_${name} PRIVATE LAZULI_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_compile_options(test_${name} PRIVATE -O0)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

lazuli_layer(harness FOLDERS support/harness LINKS lazuli_search)
lazuli_layer(random_models FOLDERS support/random_models LINKS lazuli_model)

lazuli_tests(model FOLDERS lcg/base lcg/model LINKS lazuli_model)
lazuli_tests(engine FOLDERS lcg/sat lcg/integer lcg/search lcg/strategy
  LINKS lazuli_search lazuli_propagators)
lazuli_tests(propagators FOLDERS propagators LINKS lazuli_harness lazuli_propagators)
lazuli_tests(encodings FOLDERS encodings LINKS lazuli_random_models lazuli_encodings)
lazuli_tests(xcsp3 FOLDERS frontends/xcsp3 LINKS lazuli_xcsp3)
