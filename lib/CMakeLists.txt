# The trusted base: all that verifying needs. exact01-verify links nothing else of the library.
add_library(exact01_trusted STATIC)
exact01_target(exact01_trusted
  exact01/runtime exact01/number exact01/model exact01/formats exact01/certificate exact01/checker)
target_include_directories(exact01_trusted PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/released>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(exact01_trusted
  PUBLIC Boost::headers PkgConfig::exact01_gmp Threads::Threads
  PRIVATE Boost::iostreams fmt::fmt PkgConfig::exact01_md
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# The trusted base with all else that needs no solver.
add_library(exact01_checker STATIC)
exact01_target(exact01_checker exact01/interval exact01/answers exact01/export exact01/receipts)
target_link_libraries(exact01_checker
  PUBLIC exact01_trusted
  PRIVATE Boost::iostreams fmt::fmt pugixml::pugixml
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

add_library(exact01_solver STATIC)
exact01_target(exact01_solver exact01/solve exact01/conflict exact01/audit)
target_link_libraries(exact01_solver
  PUBLIC exact01_checker
  PRIVATE fmt::fmt PkgConfig::exact01_hwy PkgConfig::exact01_clp PkgConfig::exact01_fplll
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

foreach(target exact01_trusted exact01_checker exact01_solver)
  exact01_relocatable(${target})
endforeach()

add_library(exact01::trusted ALIAS exact01_trusted)
add_library(exact01::checker ALIAS exact01_checker)
add_library(exact01::exact01 ALIAS exact01_solver)
