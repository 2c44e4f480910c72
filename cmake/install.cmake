include(CMakePackageConfigHelpers)

# The public API: exactly what exact01.hpp names. docs/library.md describes it.
set(umbrella "${PROJECT_SOURCE_DIR}/lib/exact01/exact01.hpp")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${umbrella}")
file(STRINGS "${umbrella}" public_headers REGEX "^#include")
list(TRANSFORM public_headers REPLACE "#include \"(.*)\"" "\\1")
foreach(header IN LISTS public_headers ITEMS exact01/exact01.hpp)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES "lib/${header}" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/${folder}")
endforeach()
install(DIRECTORY lib/released/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")

set_target_properties(exact01_solver PROPERTIES EXPORT_NAME exact01)
set_target_properties(exact01_checker PROPERTIES EXPORT_NAME checker)
set_target_properties(exact01_trusted PROPERTIES EXPORT_NAME trusted)
install(TARGETS exact01 exact01-verify)
install(TARGETS exact01_solver exact01_checker exact01_trusted EXPORT exact01)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/exact01")
install(EXPORT exact01 NAMESPACE exact01:: FILE targets.cmake DESTINATION "${package_folder}")
# Releases only add to the API, so any later version will do.
write_basic_package_version_file(exact01-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES
  cmake/exact01-config.cmake
  cmake/dependencies.cmake
  "${PROJECT_BINARY_DIR}/exact01-config-version.cmake"
  DESTINATION "${package_folder}")

install(FILES docs/exact01.1 docs/exact01-verify.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES verify/completion.bash
  RENAME exact01
  DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(FILES README.md CONTRIBUTING.md DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(DIRECTORY docs examples DESTINATION "${CMAKE_INSTALL_DOCDIR}"
  PATTERN *.1 EXCLUDE PATTERN run.sh EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The exact01 maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
# The command's dependencies are read from the binary. The recommended ones are for programs that
# link the library.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
file(STRINGS cmake/library-packages.txt library_packages)
list(JOIN library_packages ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
include(CPack)
