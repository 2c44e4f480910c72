# The trusted base. Its tests link nothing else, so the linker keeps solver code out of it.
add_library(exact01_checker STATIC)
exact01_target(exact01_checker
  exact01/runtime exact01/number exact01/model exact01/formats exact01/certificate exact01/checker
  exact01/answers exact01/export exact01/receipts)
target_include_directories(exact01_checker PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/released>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(exact01_checker
  PUBLIC Boost::headers PkgConfig::exact01_gmp Threads::Threads
  PRIVATE Boost::iostreams fmt::fmt pugixml::pugixml PkgConfig::exact01_md
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

add_library(exact01_solver STATIC)
exact01_target(exact01_solver exact01/solve exact01/audit)
target_link_libraries(exact01_solver
  PUBLIC exact01_checker
  PRIVATE fmt::fmt PkgConfig::exact01_hwy PkgConfig::exact01_clp PkgConfig::exact01_fplll
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

add_library(exact01::checker ALIAS exact01_checker)
add_library(exact01::exact01 ALIAS exact01_solver)
