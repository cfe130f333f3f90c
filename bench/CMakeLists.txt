find_package(benchmark REQUIRED)
add_executable(clrp_bench
  canonical_bench.cpp census_bench.cpp contest.cpp distance_bench.cpp erasure_bench.cpp lp_bench.cpp peak.cpp
  peer_arcs.cpp rank_bench.cpp rank_vector_bench.cpp scalar_erasures.cpp scalar_rank.cpp
  search_bench.cpp task_bench.cpp wide_bench.cpp
  ../tests/support/plain.cpp ../tests/support/questions.cpp ../tests/support/shell.cpp ../tests/support/wide_networks.cpp)
clrp_configure(clrp_bench)
target_link_libraries(clrp_bench PRIVATE clrp_search clrp_io clrp::rank benchmark::benchmark fmt::fmt)
target_compile_definitions(clrp_bench PRIVATE CLRP_PROGRAM="$<TARGET_FILE:clrp>" CLRP_PROGRAM_FOLDER="$<TARGET_FILE_DIR:clrp>"
  CLRP_BENCH_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}" DOCTEST_CONFIG_DISABLE)
add_dependencies(clrp_bench clrp)
clrp_use_highway(clrp_bench)
set_source_files_properties(peak.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(scalar_erasures.cpp scalar_rank.cpp PROPERTIES
  COMPILE_OPTIONS "-fno-tree-vectorize;-funroll-loops")

# A peer that is not installed is left out of the contests.
function(clrp_add_peer name header source)
  find_path(CLRP_${name}_INCLUDE ${header})
  set(libraries "")
  foreach(library IN LISTS ARGN)
    find_library(CLRP_PEER_${library} ${library})
    list(APPEND libraries ${CLRP_PEER_${library}})
  endforeach()
  if(NOT CLRP_${name}_INCLUDE OR libraries MATCHES NOTFOUND)
    message(STATUS "Benchmarks: no ${name}")
    return()
  endif()
  target_sources(clrp_bench PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_include_directories(clrp_bench SYSTEM PRIVATE ${CLRP_${name}_INCLUDE})
  target_link_libraries(clrp_bench PRIVATE ${libraries})
  target_compile_definitions(clrp_bench PRIVATE CLRP_HAS_${name})
endfunction()

clrp_add_peer(M4RI m4ri/m4ri.h peer_m4ri.cpp m4ri)
clrp_add_peer(M4RIE m4rie/m4rie.h peer_m4rie.cpp m4rie m4ri)
clrp_add_peer(FLINT flint/nmod_mat.h peer_flint.cpp flint gmp)
clrp_add_peer(ISAL isa-l/erasure_code.h peer_isal.cpp isal)
clrp_add_peer(NAUTY nauty/nauty.h "peer_codes.cpp;word_graph.cpp;../tests/support/nauty_graph.cpp" nauty)
