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

clrp_add_library(clrp_io
  algebra_writer.cpp answer_text.cpp catalog.cpp checkpoint_file.cpp class_text.cpp code_text.cpp
  constraint_reader.cpp dot_writer.cpp gap_reader.cpp input_file.cpp json_writer.cpp listing_file.cpp names.cpp
  output_file.cpp plot_writer.cpp problem_reader.cpp progress_text.cpp proof_text.cpp rank_reader.cpp
  region_text.cpp result_reader.cpp text.cpp timing_table.cpp)
target_include_directories(clrp_io PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(clrp_io PUBLIC clrp_core PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
