clrp_add_library(clrp_search
  child_process.cpp control.cpp memory.cpp solve.cpp
  groebner/groebner.cpp groebner/path_gains.cpp
  ranks/closed_sets.cpp ranks/propagator.cpp ranks/rank_model.cpp ranks/symmetry.cpp
  direct/chooser.cpp direct/coarsener.cpp direct/context.cpp direct/direct.cpp direct/direct_job.cpp
  direct/domain.cpp direct/stabiliser.cpp direct/stage.cpp direct/walk_team.cpp direct/walker.cpp
  groups/permutation_group.cpp groups/set_system.cpp
  orbits/class_table.cpp orbits/completer.cpp orbits/degree_vectors.cpp orbits/enumeration.cpp
  orbits/extender.cpp orbits/frame_structure.cpp orbits/frontier.cpp orbits/geometry.cpp orbits/labellings.cpp
  orbits/level_work.cpp orbits/orbit_job.cpp orbits/orbits.cpp orbits/plan.cpp orbits/pmap.cpp
  orbits/point_colours.cpp orbits/rank_profiles.cpp orbits/strong_form.cpp orbits/task_graph.cpp
  bounds/bounds.cpp bounds/common_information.cpp bounds/glpk_functions.cpp bounds/ingleton.cpp
  bounds/linear_program.cpp bounds/premises.cpp bounds/proof_checker.cpp bounds/rank_program.cpp
  ratio/ladder.cpp ratio/ratio.cpp ratio/standard_codes.cpp
  region/cone.cpp region/outer_region.cpp region/region.cpp region/sandwich.cpp region/survey.cpp
  region/survey_job.cpp
  spread/campaign.cpp spread/coordinator.cpp spread/server.cpp spread/shift.cpp)
target_include_directories(clrp_search SYSTEM PUBLIC ${CLRP_GMP_INCLUDE} PRIVATE ${CLRP_CDD_INCLUDE} ${CLRP_GLPK_INCLUDE})
target_link_libraries(clrp_search
  PUBLIC clrp_core TBB::tbb ${CLRP_GMP_LIBRARY}
  PRIVATE fmt::fmt ${CLRP_CDD_LIBRARY})

if(CLRP_SANITIZE)
  # oneTBB's flow graph casts a task after destroying it.
  set_source_files_properties(orbits/task_graph.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=vptr)
endif()

# An ELF shared GLPK is loaded on first use, by its soname. Any other kind is linked.
file(REAL_PATH ${CLRP_GLPK_LIBRARY} glpk_file)
if(glpk_file MATCHES "^(.*)/(libglpk\\.so\\.[0-9]+)")
  target_compile_definitions(clrp_search PRIVATE CLRP_GLPK_FOLDER="${CMAKE_MATCH_1}" CLRP_GLPK_FILE="${CMAKE_MATCH_2}")
  target_link_libraries(clrp_search PRIVATE ${CMAKE_DL_LIBS})
else()
  target_link_libraries(clrp_search PRIVATE ${CLRP_GLPK_LIBRARY})
endif()

if(CLRP_WITH_MPI AND MPI_CXX_FOUND)
  add_library(clrp_mpi MODULE spread/mpi_network.cpp)
  clrp_configure(clrp_mpi)
  target_link_libraries(clrp_mpi PRIVATE MPI::MPI_CXX)
  set_target_properties(clrp_mpi PROPERTIES PREFIX "" SUFFIX .so LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
