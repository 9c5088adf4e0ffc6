cmake_minimum_required(VERSION 3.18)
project(carin VERSION 0.1.0 LANGUAGES CXX)

option(CARIN_TESTS "Build the engine's tests, with warnings as errors" OFF)
option(CARIN_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
# A whole build is several times quicker this way, and a rebuild after one edit is slower.
if(NOT DEFINED CARIN_UNITY AND NOT CARIN_TESTS)
  set(CARIN_UNITY ON)
endif()

# From 9.2 on, pack_install/2 passes Prolog's own build type, which may be a packager's and have no flags at all.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
if(NOT DEFINED CMAKE_CXX_FLAGS_${build_type} OR CMAKE_CXX_FLAGS_${build_type} STREQUAL "")
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE -O2)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(CARIN_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1 -D_GLIBCXX_ASSERTIONS -fno-omit-frame-pointer")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
elseif(CARIN_TESTS)
  add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers -Werror)
else()
  # Only the builds for tests assert their invariants, and check their models.
  add_compile_definitions(NDEBUG)
endif()

# With CARIN_UNITY, the sources of each folder are one translation unit. So a folder's file-local names must differ.
function(unite_folders target)
  if(NOT CARIN_UNITY)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP
    UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
  # To g++ the united sources look like headers, in which a file-local type would be a mistake.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    get_filename_component(folder ${source} DIRECTORY)
    # The folders within a stage are small, and each unit would read the same headers again.
    string(REGEX REPLACE "/engine/(formats|tableau|rules|session)/[a-z_]+$" "/engine/\\1" folder ${folder})
    get_filename_component(folder ${folder} NAME)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()

function(require found what package)
  if(NOT ${found})
    message(FATAL_ERROR "carin needs ${what}. On Debian and Ubuntu, install ${package}.")
  endif()
endfunction()

find_path(BOOST_INCLUDE boost/unordered/unordered_flat_map.hpp)
require(BOOST_INCLUDE "the headers of Boost 1.81 or later" "libboost1.81-dev or a later libboost-dev")
find_package(ZLIB)
require(ZLIB_FOUND zlib zlib1g-dev)
find_package(EXPAT)
require(EXPAT_FOUND expat libexpat1-dev)
find_path(SERD_INCLUDE serd/serd.h PATH_SUFFIXES serd-0)
find_library(SERD_LIBRARY serd-0)
require(SERD_INCLUDE serd libserd-dev)
require(SERD_LIBRARY serd libserd-dev)
find_package(Threads REQUIRED)

file(GLOB_RECURSE engine_sources CONFIGURE_DEPENDS engine/*.cpp)
add_library(engine STATIC ${engine_sources})
unite_folders(engine)
file(GLOB_RECURSE engine_headers CONFIGURE_DEPENDS engine/*.hpp)
set(layout ${CMAKE_CURRENT_BINARY_DIR}/layout.cpp)
add_custom_command(OUTPUT ${layout} DEPENDS ${engine_sources} ${engine_headers} VERBATIM
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${layout}
    -DPLATFORM=${CMAKE_SYSTEM_PROCESSOR}-${CMAKE_SIZEOF_VOID_P}-${CMAKE_CXX_COMPILER_ID}-${CMAKE_CXX_COMPILER_VERSION}
    -P ${PROJECT_SOURCE_DIR}/engine/layout.cmake)
target_sources(engine PRIVATE ${layout})
target_include_directories(engine PUBLIC engine)
target_include_directories(engine SYSTEM PUBLIC ${BOOST_INCLUDE} PRIVATE ${SERD_INCLUDE})
target_link_libraries(engine PUBLIC Threads::Threads PRIVATE ZLIB::ZLIB EXPAT::EXPAT ${SERD_LIBRARY})

find_program(SWIPL swipl)
require(SWIPL "SWI-Prolog 9.0.4 or later" swi-prolog-nox)
execute_process(COMMAND ${SWIPL} --dump-runtime-variables OUTPUT_VARIABLE runtime)
foreach(name PLBASE PLARCH PLSOEXT PLVERSION)
  string(REGEX MATCH "${name}=\"([^\"]*)\"" match "${runtime}")
  set(${name} ${CMAKE_MATCH_1})
endforeach()
unset(SWIPL_INCLUDE CACHE)  # the folder may have been built for another Prolog
find_path(SWIPL_INCLUDE SWI-Prolog.h HINTS ${PLBASE}/include)
require(SWIPL_INCLUDE "the headers of SWI-Prolog" swi-prolog-nox)

# Prolog's own symbols come from the process that loads the module.
file(GLOB foreign_sources CONFIGURE_DEPENDS foreign/*.cpp)
add_library(carin MODULE ${foreign_sources})
unite_folders(carin)
set_target_properties(carin PROPERTIES PREFIX "" SUFFIX .${PLSOEXT})
target_include_directories(carin SYSTEM PRIVATE ${SWIPL_INCLUDE})
target_link_libraries(carin PRIVATE engine)
# A package upgrade replaces Prolog's header by one that may be older than the objects, which the build would miss.
target_compile_definitions(carin PRIVATE CARIN_PROLOG=${PLVERSION})
set_source_files_properties(foreign/install.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(APPLE)
  target_link_options(carin PRIVATE -undefined dynamic_lookup)
endif()
install(TARGETS carin DESTINATION ${PROJECT_SOURCE_DIR}/lib/${PLARCH})

if(CARIN_TESTS)
  add_subdirectory(test)
endif()
