clrp_add_library(clrp_search
  control.cpp solve.cpp
  ranks/closed_sets.cpp ranks/propagator.cpp ranks/rank_model.cpp ranks/symmetry.cpp
  direct/chooser.cpp direct/coarsener.cpp direct/context.cpp direct/direct.cpp direct/domain.cpp direct/stabiliser.cpp
  direct/stage.cpp direct/walker.cpp)
target_link_libraries(clrp_search PUBLIC clrp_core TBB::tbb)
