clrp_glob(sources algebra base encoding problem statement)
clrp_add_library(clrp_core ${sources})
target_include_directories(clrp_core SYSTEM PRIVATE ${CLRP_XXHASH_INCLUDE})
target_link_libraries(clrp_core PUBLIC clrp_simd)

clrp_add_public_library(rank api/rank.cpp api/rank_c.cpp)
target_link_libraries(clrp_rank PRIVATE clrp_core)
