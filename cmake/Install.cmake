# What `cmake --install` and CPack deliver. All paths between the parts are relative.
include(CMakePackageConfigHelpers)

set(minizinc_dir ${CMAKE_INSTALL_DATADIR}/minizinc)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Lazuli)

install(TARGETS lazuli fzn-lazuli)
if(LAZULI_MPI)
  # Only `--component mpi` installs it, so that the packages do not depend on MPI.
  install(TARGETS lazuli-mpi COMPONENT mpi EXCLUDE_FROM_ALL)
endif()
install(TARGETS lazuli_library EXPORT Lazuli)
install(DIRECTORY frontends/library/include/ TYPE INCLUDE)
install(EXPORT Lazuli NAMESPACE Lazuli:: FILE LazuliConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(LazuliConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/LazuliConfigVersion.cmake DESTINATION ${package_dir})

set(mznlib ../lazuli)
file(RELATIVE_PATH executable ${CMAKE_INSTALL_FULL_DATADIR}/minizinc/solvers
  ${CMAKE_INSTALL_FULL_BINDIR}/fzn-lazuli)
configure_file(cmake/lazuli.msc.in installed/lazuli.msc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/installed/lazuli.msc DESTINATION ${minizinc_dir}/solvers)
install(DIRECTORY frontends/flatzinc/mznlib/ DESTINATION ${minizinc_dir}/lazuli)

install(FILES docs/lazuli.1 docs/fzn-lazuli.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES frontends/cli/completion.bash RENAME lazuli
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY docs instances DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/lazuli
  PATTERN *.1 EXCLUDE PATTERN __pycache__ EXCLUDE)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/lazuli)

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_NAME lazuli)
set(CPACK_PACKAGE_CONTACT "The Lazuli project" CACHE STRING "The maintainer of the packages")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "SAT and lazy-clause-generation solver")
set(CPACK_PACKAGE_DESCRIPTION "Solves CNF, MaxSAT, pseudo-Boolean, integer, XCSP and MiniZinc models.
It includes the C++ library and its headers.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS minizinc)
include(CPack)
