# The development build (through cmake-js) and those for other systems.
# Sources and flags come from scripts/native-config.mjs.
cmake_minimum_required(VERSION 3.19)
project(lapack_native CXX)

option(LAPACK_NATIVE_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(LAPACK_NATIVE_WERROR "Treat compiler warnings as errors" OFF)
set(LAPACK_NATIVE_TARGET "" CACHE STRING "A target of scripts/setup/targets.mjs other than this machine")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

foreach(list sources includes defines cflags libraries)
  execute_process(
    COMMAND node scripts/native-config.mjs ${list} ${LAPACK_NATIVE_TARGET}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    OUTPUT_VARIABLE lines
    OUTPUT_STRIP_TRAILING_WHITESPACE
    COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\n" ";" ${list} "${lines}")
endforeach()

if(LAPACK_NATIVE_TARGET STREQUAL "wasm32")
  add_executable(lapack_native ${sources})
else()
  add_library(lapack_native SHARED ${sources} ${CMAKE_JS_SRC})
endif()
set_target_properties(lapack_native PROPERTIES PREFIX "" SUFFIX ".node")
target_include_directories(lapack_native SYSTEM PRIVATE ${CMAKE_JS_INC})
target_include_directories(lapack_native PRIVATE ${includes})
target_compile_definitions(lapack_native PRIVATE ${defines})
target_compile_options(lapack_native PRIVATE ${cflags})
target_link_libraries(lapack_native PRIVATE ${libraries} ${CMAKE_JS_LIB})

if(LAPACK_NATIVE_WERROR)
  target_compile_options(lapack_native PRIVATE $<IF:$<CXX_COMPILER_ID:MSVC>,/WX,-Werror>)
endif()

if(LAPACK_NATIVE_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(lapack_native PRIVATE ${sanitizers} -O1 -g -fno-omit-frame-pointer)
  target_link_options(lapack_native PRIVATE ${sanitizers})
endif()

if(MSVC AND CMAKE_JS_NODELIB_DEF AND CMAKE_JS_NODELIB_TARGET)
  execute_process(COMMAND ${CMAKE_AR} /def:${CMAKE_JS_NODELIB_DEF} /out:${CMAKE_JS_NODELIB_TARGET}
                          ${CMAKE_STATIC_LINKER_FLAGS})
endif()
