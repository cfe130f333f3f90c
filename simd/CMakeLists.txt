clrp_add_library(clrp_simd lane_batch.cpp lane_kernels.cpp point_kernels.cpp row_kernels.cpp target.cpp)
clrp_use_highway(clrp_simd)
