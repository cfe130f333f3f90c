clrp_glob(sources machinery)
list(FILTER sources EXCLUDE REGEX "/mpi_transport\\.cpp$")
clrp_add_library(clrp_machinery ${sources})
target_include_directories(clrp_machinery SYSTEM PRIVATE ${CLRP_GLPK_INCLUDE})
target_link_libraries(clrp_machinery PUBLIC clrp_core clrp_trusted TBB::tbb fmt::fmt)

clrp_glob(sources methods)
list(FILTER sources EXCLUDE REGEX "^methods/matroid/")
clrp_add_library(clrp_methods ${sources})
target_link_libraries(clrp_methods PUBLIC clrp_machinery)

clrp_glob(sources methods/matroid)
clrp_add_library(clrp_matroid ${sources})
clrp_keep_sets_in_registers(clrp_matroid)
target_link_libraries(clrp_matroid PUBLIC clrp_methods)

clrp_glob(sources questions)
clrp_add_library(clrp_search ${sources})
clrp_optimise_lightly(clrp_search)
target_include_directories(clrp_search SYSTEM PRIVATE ${CLRP_CDD_INCLUDE})
target_link_libraries(clrp_search PUBLIC clrp_matroid PRIVATE ${CLRP_CDD_LIBRARY})

# The procedures that Singular runs are built into the program.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS questions/fields/solvable.sing)
file(READ questions/fields/solvable.sing procedures)
file(CONFIGURE OUTPUT generated/search/questions/fields/solvable.inc CONTENT "R\"singular(@procedures@)singular\"" @ONLY)
target_include_directories(clrp_search PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

if(CLRP_SANITIZE)
  # oneTBB's flow graph casts a task after destroying it.
  set_source_files_properties(methods/orbits/task_graph.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=vptr)
endif()

# An ELF shared GLPK is loaded on first use, by its soname. Any other kind is linked.
file(REAL_PATH ${CLRP_GLPK_LIBRARY} glpk_file)
if(glpk_file MATCHES "^(.*)/(libglpk\\.so\\.[0-9]+)")
  target_compile_definitions(clrp_machinery PRIVATE CLRP_GLPK_FOLDER="${CMAKE_MATCH_1}" CLRP_GLPK_FILE="${CMAKE_MATCH_2}")
  target_link_libraries(clrp_machinery PRIVATE ${CMAKE_DL_LIBS})
else()
  target_link_libraries(clrp_machinery PRIVATE ${CLRP_GLPK_LIBRARY})
endif()

if(CLRP_WITH_MPI AND MPI_CXX_FOUND)
  add_library(clrp_mpi MODULE machinery/jobs/mpi_transport.cpp)
  clrp_configure(clrp_mpi)
  target_link_libraries(clrp_mpi PRIVATE MPI::MPI_CXX)
  set_target_properties(clrp_mpi PROPERTIES PREFIX "" SUFFIX .so LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
