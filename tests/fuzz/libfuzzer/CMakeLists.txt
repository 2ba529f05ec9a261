# The readers alone, under libFuzzer and the sanitizers. tests/fuzz/run builds it with Clang.
cmake_minimum_required(VERSION 3.21)
project(LazuliFuzz CXX)
get_filename_component(root ../../.. ABSOLUTE)
include(${root}/cmake/Layers.cmake)
find_package(EXPAT REQUIRED)
find_package(fmt REQUIRED)
find_package(LibArchive REQUIRED)

set(folders lcg/base lcg/model frontends/io frontends/dimacs frontends/program frontends/opb
  frontends/wcnf frontends/mps frontends/lp frontends/xcsp3 frontends/xcsp2 frontends/flatzinc
  frontends/evaluation encodings/bdd)
list(TRANSFORM folders PREPEND ${root}/)
lazuli_sources(sources ${folders})
list(FILTER sources EXCLUDE REGEX "/compile/|/page.cpp")
add_executable(fuzz ${root}/tests/fuzz/libfuzzer/main.cpp ${root}/tests/fuzz/targets.cpp
  ${root}/frontends/api/format.cpp
  ${root}/frontends/bdd/file.cpp ${sources})
set(LAZULI_UNITY ON)
lazuli_unite(fuzz TOGETHER "program|opb|wcnf|mps|lp" "xcsp3|forms")

set(checks -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_features(fuzz PRIVATE cxx_std_20)
target_include_directories(fuzz PRIVATE ${root})
target_compile_definitions(fuzz PRIVATE _GLIBCXX_ASSERTIONS LAZULI_SOURCE_DIR="${root}")
target_compile_options(fuzz PRIVATE ${checks} -O1 -gline-tables-only)
target_link_options(fuzz PRIVATE ${checks})
target_link_libraries(fuzz PRIVATE EXPAT::EXPAT fmt::fmt LibArchive::LibArchive)
