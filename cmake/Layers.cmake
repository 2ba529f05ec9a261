# Compiler settings shared by every target, and the function that turns folders into a library.

add_library(lazuli_settings INTERFACE)
target_compile_features(lazuli_settings INTERFACE cxx_std_20)
target_include_directories(lazuli_settings INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_options(lazuli_settings INTERFACE -Wall -Wextra -Wshadow)
# GCC 12 sees overlapping copies in correct sums of a literal and a std::string.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  target_compile_options(lazuli_settings INTERFACE -Wno-restrict)
endif()
if(LAZULI_WERROR)
  target_compile_options(lazuli_settings INTERFACE -Werror)
endif()
if(LAZULI_SANITIZE)
  target_compile_options(lazuli_settings INTERFACE
    -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  target_link_options(lazuli_settings INTERFACE -fsanitize=address,undefined)
endif()

# Sets `result` to the C++ sources below the given folders.
function(lazuli_sources result)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# lazuli_layer(name FOLDERS folder... LINKS target...) defines the library lazuli_<name>.
function(lazuli_layer name)
  cmake_parse_arguments(LAYER "" "" "FOLDERS;LINKS" ${ARGN})
  lazuli_sources(sources ${LAYER_FOLDERS})
  if(sources)
    add_library(lazuli_${name} STATIC ${sources})
    target_link_libraries(lazuli_${name} PUBLIC lazuli_settings ${LAYER_LINKS})
  else()
    add_library(lazuli_${name} INTERFACE)
    target_link_libraries(lazuli_${name} INTERFACE lazuli_settings ${LAYER_LINKS})
  endif()
endfunction()
