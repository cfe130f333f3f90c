clrp_add_library(clrp_search
  child_process.cpp control.cpp solve.cpp
  groebner/groebner.cpp groebner/path_gains.cpp
  ranks/closed_sets.cpp ranks/propagator.cpp ranks/rank_model.cpp ranks/symmetry.cpp
  direct/chooser.cpp direct/coarsener.cpp direct/context.cpp direct/direct.cpp direct/domain.cpp direct/stabiliser.cpp
  direct/stage.cpp direct/walker.cpp
  groups/permutation_group.cpp groups/set_system.cpp
  orbits/class_table.cpp orbits/completer.cpp orbits/degree_vectors.cpp orbits/extender.cpp
  orbits/frame_structure.cpp orbits/geometry.cpp orbits/orbits.cpp orbits/plan.cpp orbits/pmap.cpp
  orbits/point_colours.cpp orbits/rank_profiles.cpp orbits/strong_form.cpp orbits/task_graph.cpp
  region/cone.cpp region/region.cpp)
target_include_directories(clrp_search SYSTEM PRIVATE ${CLRP_CDD_INCLUDE} ${CLRP_GMP_INCLUDE})
target_link_libraries(clrp_search PUBLIC clrp_core TBB::tbb PRIVATE fmt::fmt ${CLRP_CDD_LIBRARY} ${CLRP_GMP_LIBRARY})
