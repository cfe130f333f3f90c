add_library(clrp_test_support OBJECT
  fuzz/read_anything.cpp support/classes.cpp support/matroids.cpp support/nauty_graph.cpp support/plain.cpp
  support/plain_large.cpp support/questions.cpp support/shell.cpp support/thread_cluster.cpp support/wide_networks.cpp)
clrp_configure(clrp_test_support)
target_link_libraries(clrp_test_support PUBLIC clrp_search clrp_io ${CLRP_NAUTY_LIBRARY})
target_include_directories(clrp_test_support SYSTEM PUBLIC ${CLRP_NAUTY_INCLUDE})
target_compile_definitions(clrp_test_support PUBLIC
  CLRP_PROGRAM_FOLDER="$<TARGET_FILE_DIR:clrp>" CLRP_FUZZ_CORPUS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/corpus"
  CLRP_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
set_source_files_properties(main.cpp support/nauty_graph.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

file(GLOB_RECURSE test_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
add_executable(clrp_tests main.cpp ${test_files})
clrp_configure(clrp_tests)
target_link_libraries(clrp_tests PRIVATE clrp_test_support clrp::rank doctest::doctest fmt::fmt)
target_compile_definitions(clrp_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
add_dependencies(clrp_tests clrp)
# The time goes into the library and the plain twins, so the rest need only compile quickly.
target_compile_options(clrp_tests PRIVATE -O0)

set(suites orbits distance tools checkpoints released jobs direct sparse matroid docs parts prove tradeoff region fields presolve schedule bounds groebner simd core search io)
if(TARGET clrp_mpi)
  list(PREPEND suites mpi)
endif()
foreach(suite IN LISTS suites)
  add_test(NAME ${suite} COMMAND clrp_tests --test-suite=${suite})
  set_tests_properties(${suite} PROPERTIES TIMEOUT 600 FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()

add_test(NAME layers COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check_layers)

# Users' programs would need the sanitizers' libraries too.
if(NOT CLRP_SANITIZE)
  find_program(CLRP_SHLIBDEPS dpkg-shlibdeps)
  foreach(way IN ITEMS fetched installed deb)
    if(CLRP_SHLIBDEPS OR NOT way STREQUAL deb)
      add_test(NAME consumer_${way}
        COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/consumers/run ${way} ${PROJECT_BINARY_DIR} ${CMAKE_INSTALL_LIBDIR})
    endif()
  endforeach()
  add_test(NAME python COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/python/run ${PROJECT_BINARY_DIR})
  # The longest test starts first.
  set_tests_properties(consumer_fetched PROPERTIES COST 100)
endif()

if(CLRP_FUZZ)
  add_executable(clrp_fuzzer fuzz/fuzzer.cpp fuzz/read_anything.cpp)
  clrp_configure(clrp_fuzzer)
  target_link_libraries(clrp_fuzzer PRIVATE clrp_io -fsanitize=fuzzer)
endif()
