# The catalogue's files are built into the program.
file(GLOB problems CONFIGURE_DEPENDS catalog/*.clrp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${problems})
set(entries "")
foreach(problem IN LISTS problems)
  get_filename_component(name ${problem} NAME_WE)
  file(READ ${problem} text)
  string(APPEND entries "File{\"${name}\", R\"clrp(${text})clrp\"},\n")
endforeach()
file(CONFIGURE OUTPUT generated/io/catalog_files.inc CONTENT "@entries@" @ONLY)

clrp_glob(sources export read report stored text)
clrp_add_library(clrp_io ${sources})
# Listings and batches spend much of their time here, but not in loops that would gain from more.
target_compile_options(clrp_io PRIVATE $<$<CONFIG:Release>:-O2>)
target_include_directories(clrp_io PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(clrp_io PUBLIC clrp_core clrp_trusted PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
