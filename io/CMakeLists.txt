# Builds the files into the program, as a list of their names and texts. `part` is that of a file's name.
function(clrp_embed output pattern part type)
  file(GLOB files CONFIGURE_DEPENDS ${pattern})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(entries "")
  foreach(path IN LISTS files)
    get_filename_component(name ${path} ${part})
    file(READ ${path} text)
    string(APPEND entries "${type}{\"${name}\", R\"clrp(${text})clrp\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT generated/io/${output} CONTENT "@entries@" @ONLY)
endfunction()

clrp_embed(catalog_files.inc catalog/*.clrp NAME_WE File)
clrp_embed(library_files.inc bench/library/* NAME LibraryFile)

clrp_glob(sources bench export read report stored text)
clrp_add_library(clrp_io ${sources})
# Listings and batches spend much of their time here, but not in loops that would gain from more.
target_compile_options(clrp_io PRIVATE $<$<CONFIG:Release>:-O2>)
target_include_directories(clrp_io PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(clrp_io PUBLIC clrp_core clrp_trusted PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
