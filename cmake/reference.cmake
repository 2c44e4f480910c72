# The target `reference` writes the API reference to reference/index.html in the build folder.
# It takes `public_headers` from install.cmake.
find_package(Doxygen QUIET)
if(DOXYGEN_FOUND)
  set(DOXYGEN_HTML_OUTPUT reference)
  set(DOXYGEN_STRIP_FROM_PATH "${PROJECT_SOURCE_DIR}/lib")
  set(DOXYGEN_STRIP_FROM_INC_PATH "${PROJECT_SOURCE_DIR}/lib")
  # A declaration whose name says it all has no comment, and must be listed all the same.
  set(DOXYGEN_EXTRACT_ALL YES)
  set(DOXYGEN_JAVADOC_AUTOBRIEF YES)
  set(DOXYGEN_SORT_MEMBER_DOCS NO)
  set(DOXYGEN_HAVE_DOT NO)
  set(DOXYGEN_QUIET YES)
  set(DOXYGEN_WARN_AS_ERROR FAIL_ON_WARNINGS)
  doxygen_add_docs(reference ../cmake/reference.dox exact01/exact01.hpp ${public_headers}
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/lib")
endif()
