clrp_add_library(clrp_simd distance_kernels.cpp lane_batch.cpp lane_kernels.cpp pack_kernels.cpp point_kernels.cpp
  row_kernels.cpp target.cpp tile_kernels.cpp
  oracle/encoders.cpp oracle/rank_kernels.cpp oracle/row_kernels.cpp oracle/set_kernels.cpp)
clrp_use_highway(clrp_simd)
# Highway compiles a file by including it once for each target.
set_target_properties(clrp_simd PROPERTIES UNITY_BUILD OFF)
# The loops that must be unrolled are marked, and -O3 would only make these larger.
set_source_files_properties(oracle/rank_kernels.cpp oracle/set_kernels.cpp PROPERTIES
  COMPILE_OPTIONS $<$<NOT:$<CONFIG:Debug>>:-O2>)
