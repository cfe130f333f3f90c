# The settings that every target of this project shares.
function(clrp_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/core/include)
  set_target_properties(${target} PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  if(NOT PROJECT_IS_TOP_LEVEL)
    # A user's project often has no build type, and the kernels are useless unoptimised.
    target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O3 -DNDEBUG>)
  endif()
  # Headers and their templates are half of the compiler's work on a file, so neighbours are compiled as one. More of
  # them would make the rebuild after an edit slow. A build that sets CMAKE_UNITY_BUILD itself is left alone.
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 13)
  endif()
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
    -Wno-sign-conversion -Wno-missing-field-initializers)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 sees an overlap in "text" + std::string where there is none.
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  if(CLRP_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(CLRP_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all -UNDEBUG)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# The source files in and below these folders, so that a new one needs no entry anywhere.
function(clrp_glob variable)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${patterns})
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# For targets that pass many a VariableSet. GCC would move its two words through memory into a vector register,
# and stall on each.
function(clrp_keep_sets_in_registers target)
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)
endfunction()

# For code that runs once for each question. Full optimisation would take half as long again to compile.
function(clrp_optimise_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

# Internal, and never installed.
function(clrp_add_library target)
  add_library(${target} STATIC ${ARGN})
  clrp_configure(${target})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
endfunction()

# clrp::NAME, with the headers in include/. It is shared, so that internals and dependencies stay hidden.
function(clrp_add_public_library name)
  set(target clrp_${name})
  add_library(${target} SHARED ${ARGN})
  add_library(clrp::${name} ALIAS ${target})
  clrp_configure(${target})
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core/include> $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} VERSION ${PROJECT_VERSION} SOVERSION 0)
  if(NOT APPLE)
    target_link_options(${target} PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/tools/cmake/exports.map)
  endif()
endfunction()

function(clrp_use_highway target)
  target_include_directories(${target} SYSTEM PRIVATE ${CLRP_HIGHWAY_INCLUDE})
  # Later versions give plain NEON a name of its own, and keep the old one for NEON with AES.
  file(STRINGS ${CLRP_HIGHWAY_INCLUDE}/hwy/detect_targets.h has_plain_neon REGEX "define HWY_NEON_WITHOUT_AES")
  set(neon NEON)
  if(has_plain_neon)
    set(neon NEON_WITHOUT_AES)
  endif()
  # Only the targets of simd/target.h, whatever others Highway gains, and only the instructions that
  # simd/target.cpp tests for.
  target_compile_definitions(${target} PRIVATE
    HWY_COMPILE_ALL_ATTAINABLE HWY_DISABLE_PCLMUL_AES HWY_DISABLE_F16C CLRP_CHOOSE_NEON=HWY_CHOOSE_${neon}
    "HWY_DISABLED_TARGETS=(~(HWY_SCALAR|HWY_EMU128|HWY_SSE4|HWY_AVX2|HWY_AVX3|HWY_${neon}))")
  # Highway's assertions, which only checked builds have, are all that needs its library.
  if(CLRP_HIGHWAY_LIBRARY)
    target_link_libraries(${target} PRIVATE $<$<OR:$<BOOL:${CLRP_SANITIZE}>,$<CONFIG:Debug,None>>:${CLRP_HIGHWAY_LIBRARY}>)
  endif()
endfunction()
