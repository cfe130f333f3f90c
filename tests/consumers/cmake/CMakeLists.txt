# A user's project. It takes clrp from an installation, or with -DCLRP_GIT=URL builds the rank oracle itself.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(CLRP_GIT)
  include(FetchContent)
  set(CLRP_BUILD_SOLVER OFF)
  FetchContent_Declare(clrp GIT_REPOSITORY ${CLRP_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(clrp)
else()
  find_package(clrp 0.1 REQUIRED)
  foreach(program IN ITEMS use_solver use_evidence use_settings)
    add_executable(${program} ${program}.cpp)
    target_link_libraries(${program} PRIVATE clrp::solver)
  endforeach()
endif()

add_executable(use_rank use_rank.cpp)
target_link_libraries(use_rank PRIVATE clrp::rank)
