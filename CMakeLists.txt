cmake_minimum_required(VERSION 3.21)
project(Lazuli VERSION 0.1.0 LANGUAGES CXX)

option(LAZULI_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(LAZULI_UNITY "Compile each folder as one unit: faster from scratch, slower after an edit" ON)
option(LAZULI_WERROR "Turn on compiler warnings, as errors" OFF)
option(LAZULI_MPI "Build lazuli-mpi too" OFF)
option(LAZULI_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(LAZULI_SANITIZE_THREADS "Build with the thread sanitizer" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  else()
    # The build type is the outer project's to choose.
    add_compile_options(-O2 -DNDEBUG)
  endif()
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# The layers go into a shared library too, which shows only its public surface.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

include(GNUInstallDirs)
include(cmake/Layers.cmake)
include(cmake/Page.cmake)
list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
find_package(Boost REQUIRED)
find_package(CaDiCaL REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Clp REQUIRED)
find_package(EXPAT REQUIRED)
find_package(fmt REQUIRED)
find_package(LibArchive REQUIRED)
find_package(Nauty REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

# Each layer may include only the layers that it links.
lazuli_layer(base FOLDERS lcg/base LINKS fmt::fmt)
lazuli_layer(model FOLDERS lcg/model LINKS lazuli_base)
lazuli_layer(engine FOLDERS lcg/sat lcg/integer LINKS lazuli_base)
lazuli_layer(search FOLDERS lcg/search lcg/strategy LINKS lazuli_engine lazuli_model Boost::headers
  Threads::Threads TOGETHER "strategy|team|workers|trees")
lazuli_layer(harness FOLDERS lcg/harness LINKS lazuli_engine)
# In a large unit GCC stops inlining, which would slow the linear propagators, so they stand alone.
lazuli_layer(propagators FOLDERS propagators LINKS lazuli_engine Clp::Clp
  TOGETHER "counting|graph|relaxation|sequence" "scheduling|flow|parity|propagators")
lazuli_layer(encodings FOLDERS encodings
  LINKS lazuli_search lazuli_propagators Boost::headers CaDiCaL::CaDiCaL Nauty::Nauty
  TOGETHER "lower|clausal|inequality|presolve|reduce|guides|encodings|incremental|replay"
    "cnf|simplify|structure|rivals|bdd|compile|query|schedule")
lazuli_layer(io FOLDERS frontends/io
  LINKS lazuli_base LibArchive::LibArchive nlohmann_json::nlohmann_json)
lazuli_layer(xcsp ONE_UNIT FOLDERS frontends/xcsp3 frontends/xcsp2
  LINKS lazuli_io lazuli_model EXPAT::EXPAT)
lazuli_layer(flatzinc FOLDERS frontends/flatzinc LINKS lazuli_io lazuli_model)
lazuli_layer(dimacs FOLDERS frontends/dimacs LINKS lazuli_io lazuli_model)
lazuli_layer(programs ONE_UNIT FOLDERS frontends/program frontends/opb frontends/wcnf frontends/mps
  frontends/lp LINKS lazuli_io lazuli_model)
lazuli_layer(api FOLDERS frontends/api
  LINKS lazuli_dimacs lazuli_programs lazuli_xcsp lazuli_flatzinc lazuli_encodings)

lazuli_layer(reports ONE_UNIT FOLDERS frontends/bdd frontends/gantt frontends/evaluation
  LINKS lazuli_io lazuli_encodings)
lazuli_embed_page(lazuli_reports bdd queries drawing page)
lazuli_embed_page(lazuli_reports evaluation model plot page)
lazuli_layer(arguments FOLDERS frontends/cli/arguments LINKS lazuli_api CLI11::CLI11)

file(GLOB cli_sources CONFIGURE_DEPENDS frontends/cli/*.cpp)
list(FILTER cli_sources EXCLUDE REGEX "main.cpp$")
add_library(lazuli_cli STATIC ${cli_sources})
target_link_libraries(lazuli_cli PUBLIC lazuli_arguments lazuli_reports)
target_compile_definitions(lazuli_arguments PUBLIC LAZULI_VERSION="${PROJECT_VERSION}")
lazuli_unite(lazuli_cli)
add_executable(lazuli frontends/cli/main.cpp)
add_executable(fzn-lazuli frontends/cli/flatzinc_main.cpp)
target_link_libraries(lazuli PRIVATE lazuli_cli)
target_link_libraries(fzn-lazuli PRIVATE lazuli_cli)
if(LAZULI_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
  lazuli_sources(mpi_sources frontends/mpi)
  add_executable(lazuli-mpi ${mpi_sources})
  lazuli_unite(lazuli-mpi)
  target_link_libraries(lazuli-mpi PRIVATE lazuli_cli MPI::MPI_CXX)
  target_compile_options(lazuli-mpi PRIVATE -O1)
endif()
set(executable fzn-lazuli)
set(mznlib ${PROJECT_SOURCE_DIR}/frontends/flatzinc/mznlib)
configure_file(cmake/lazuli.msc.in lazuli.msc @ONLY)

lazuli_sources(library_sources frontends/library)
add_library(lazuli_library SHARED ${library_sources})
add_library(Lazuli::lazuli ALIAS lazuli_library)
lazuli_unite(lazuli_library)
set_target_properties(lazuli_library PROPERTIES
  OUTPUT_NAME lazuli EXPORT_NAME lazuli VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(lazuli_library PUBLIC cxx_std_20)
target_compile_definitions(lazuli_library PRIVATE LAZULI_VERSION="${PROJECT_VERSION}")
target_include_directories(lazuli_library PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/frontends/library/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(lazuli_library PRIVATE lazuli_api lazuli_reports lazuli_harness)
target_link_options(lazuli_library
  PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/frontends/library/exports.map)
if(LAZULI_SANITIZE)
  target_link_options(lazuli_library INTERFACE -fsanitize=address,undefined)
endif()

lazuli_share_headers(base model engine search harness propagators encodings io xcsp flatzinc dimacs
  programs api reports cli library)

# Here more optimisation would only make the build slower.
target_compile_options(lazuli_arguments PRIVATE -O0)
if(NOT LAZULI_SANITIZE AND NOT LAZULI_SANITIZE_THREADS)
  foreach(layer encodings io model)
    target_compile_options(lazuli_${layer} PRIVATE $<$<CONFIG:Release>:-O2>)
  endforeach()
  # Readers, presolve and the lowering mostly call containers. With these flags GCC gives them as
  # few instructions as with -O2, in two thirds of the time.
  set(light "$<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:-O1;-finline-small-functions;-fipa-sra;-fstrict-aliasing>")
  foreach(layer xcsp programs flatzinc)
    target_compile_options(lazuli_${layer} PRIVATE "${light}")
  endforeach()
  set_property(SOURCE ${PROJECT_BINARY_DIR}/CMakeFiles/lazuli_encodings.dir/Unity/unity_lower_cxx.cxx
    PROPERTY COMPILE_OPTIONS "${light}")
  foreach(layer api reports cli library harness)
    target_compile_options(lazuli_${layer} PRIVATE $<$<CONFIG:Release>:-O1>)
  endforeach()
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Install.cmake)
endif()

if(LAZULI_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
