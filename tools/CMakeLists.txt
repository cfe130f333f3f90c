add_executable(clrp
  clrp/batch.cpp clrp/catalog.cpp clrp/cluster.cpp clrp/console.cpp clrp/draw.cpp clrp/enumerate.cpp
  clrp/faults.cpp clrp/flags.cpp clrp/input.cpp clrp/listing.cpp clrp/long_run.cpp clrp/main.cpp clrp/monitor.cpp
  clrp/paper_plots.cpp clrp/paper_tables.cpp clrp/question_list.cpp clrp/ratio.cpp clrp/region.cpp
  clrp/reproduce.cpp clrp/solve.cpp clrp/verify.cpp)
clrp_configure(clrp)
file(RELATIVE_PATH module_folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/clrp)
target_compile_definitions(clrp PRIVATE CLRP_VERSION="${PROJECT_VERSION}" CLRP_MODULE_FOLDER="${module_folder}")
target_link_libraries(clrp PRIVATE clrp_search clrp_io CLI11::CLI11 fmt::fmt ${CMAKE_DL_LIBS})
if(TARGET clrp_mpi)
  add_dependencies(clrp clrp_mpi)
endif()
set_target_properties(clrp PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# CLI11 runs once, and optimising it fully would double this file's build time.
set_source_files_properties(clrp/main.cpp PROPERTIES COMPILE_OPTIONS -O1)

clrp_add_public_library(solver api/solver.cpp)
target_link_libraries(clrp_solver PRIVATE clrp_search clrp_io)
