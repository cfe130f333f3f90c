clrp_add_library(clrp_simd lane_batch.cpp lane_kernels.cpp point_kernels.cpp row_kernels.cpp target.cpp)
target_include_directories(clrp_simd SYSTEM PRIVATE ${CLRP_HIGHWAY_INCLUDE})

# Only the targets of target.h, and only the instructions that target.cpp tests for.
target_compile_definitions(clrp_simd PRIVATE
  HWY_COMPILE_ALL_ATTAINABLE HWY_DISABLE_PCLMUL_AES HWY_DISABLE_F16C
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")

# Highway's assertions, which only checked builds have, are all that needs its library.
if(CLRP_HIGHWAY_LIBRARY)
  target_link_libraries(clrp_simd PRIVATE
    $<$<OR:$<BOOL:${CLRP_SANITIZE}>,$<NOT:$<CONFIG:Release,RelWithDebInfo,MinSizeRel>>>:${CLRP_HIGHWAY_LIBRARY}>)
endif()
