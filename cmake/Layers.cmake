# Compiler settings shared by every target, and the function that turns folders into a library.

add_library(lazuli_settings INTERFACE)
target_compile_features(lazuli_settings INTERFACE cxx_std_20)
target_include_directories(lazuli_settings INTERFACE ${PROJECT_SOURCE_DIR})
# Looking for warnings takes 7% of the time to compile, so a user's build goes without.
if(LAZULI_WERROR)
  target_compile_options(lazuli_settings INTERFACE -Wall -Wextra -Wshadow -Werror)
endif()
# GCC 12 sees overlapping and huge copies in correct sums of a literal and a std::string.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  target_compile_options(lazuli_settings INTERFACE -Wno-restrict -Wno-stringop-overflow)
endif()
# Collecting its garbage less often saves GCC time on large units.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  target_compile_options(lazuli_settings INTERFACE --param=ggc-min-heapsize=600000)
endif()
if(LAZULI_SANITIZE_THREADS)
  target_compile_options(lazuli_settings INTERFACE -fsanitize=thread)
  target_link_options(lazuli_settings INTERFACE -fsanitize=thread)
endif()
if(LAZULI_SANITIZE)
  # The checks on pointers would double the time to compile, and add little to the address sanitizer.
  target_compile_options(lazuli_settings INTERFACE
    -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
    -fno-sanitize=null,alignment,vptr,pointer-overflow,nonnull-attribute,object-size)
  target_link_options(lazuli_settings INTERFACE -fsanitize=address,undefined)
endif()

# The standard headers take each unit 2 s, so the optimised layers share one precompiled copy. GCC
# accepts it at any level of optimisation but 0. A compiler cache does better without it.
function(lazuli_share_headers)
  if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "GNU" OR CMAKE_CXX_COMPILER_LAUNCHER OR
      NOT CMAKE_BUILD_TYPE STREQUAL "Release")
    return()
  endif()
  file(CONFIGURE OUTPUT headers.cpp CONTENT "")
  add_library(lazuli_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/headers.cpp)
  target_link_libraries(lazuli_headers PRIVATE lazuli_settings fmt::fmt)
  target_precompile_headers(lazuli_headers PRIVATE <algorithm> <array> <atomic> <chrono> <cmath> <deque>
    <fmt/core.h> <functional> <map> <memory> <mutex> <numeric> <optional> <set> <span> <string>
    <unordered_map> <variant> <vector>)
  foreach(layer IN LISTS ARGN)
    target_precompile_headers(lazuli_${layer} REUSE_FROM lazuli_headers)
  endforeach()
endfunction()

# Sets `result` to the C++ sources below the given folders.
function(lazuli_sources result)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# With LAZULI_UNITY, the sources of each folder of a target are compiled as one unit. With ONE_UNIT
# all its sources are, and with TOGETHER those whose folders match one of the patterns that follow.
# Most of a unit's time goes to templates that its neighbours instantiate too.
function(lazuli_unite target)
  cmake_parse_arguments(UNITE "ONE_UNIT" "" "TOGETHER" ${ARGN})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${LAZULI_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    foreach(pattern IN LISTS UNITE_TOGETHER)
      if(group MATCHES "^(${pattern})$")
        string(REGEX REPLACE "[|].*" "" group ${pattern})
      endif()
    endforeach()
    if(UNITE_ONE_UNIT)
      set(group ${target})
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# lazuli_layer(name FOLDERS folder... LINKS target...) defines the library lazuli_<name>. It takes
# the words of lazuli_unite too.
function(lazuli_layer name)
  cmake_parse_arguments(LAYER "ONE_UNIT" "" "FOLDERS;LINKS;TOGETHER" ${ARGN})
  lazuli_sources(sources ${LAYER_FOLDERS})
  if(sources)
    add_library(lazuli_${name} STATIC ${sources})
    target_link_libraries(lazuli_${name} PUBLIC lazuli_settings ${LAYER_LINKS})
    lazuli_unite(lazuli_${name} ${ARGN})
  else()
    add_library(lazuli_${name} INTERFACE)
    target_link_libraries(lazuli_${name} INTERFACE lazuli_settings ${LAYER_LINKS})
  endif()
endfunction()
