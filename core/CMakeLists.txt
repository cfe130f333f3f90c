clrp_glob(sources base statement)
clrp_add_library(clrp_statement ${sources})
target_include_directories(clrp_statement SYSTEM PRIVATE ${CLRP_XXHASH_INCLUDE})
clrp_keep_sets_in_registers(clrp_statement)

clrp_glob(sources algebra encoding oracle problem)
clrp_add_library(clrp_core ${sources})
target_link_libraries(clrp_core PUBLIC clrp_simd clrp_statement)

# What `verify` believes. It is apart, so that clrp::rank needs no GMP.
if(CLRP_BUILD_SOLVER)
  clrp_glob(sources trusted)
  clrp_add_library(clrp_trusted ${sources})
  target_include_directories(clrp_trusted SYSTEM PUBLIC ${CLRP_GMP_INCLUDE})
  target_link_libraries(clrp_trusted PUBLIC clrp_statement ${CLRP_GMP_LIBRARY})
endif()

clrp_add_public_library(rank api/oracle.cpp api/rank.cpp api/oracle_c.cpp api/rank_c.cpp)
target_link_libraries(clrp_rank PRIVATE clrp_core)
