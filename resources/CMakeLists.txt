# What `cmake --install` and CPack put in place.
include(CMakePackageConfigHelpers)

set(data ${CMAKE_INSTALL_DATADIR})
set(manual ${data}/doc/plethora)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/Plethora)

install(TARGETS plethora)
install(FILES plethora.desktop DESTINATION ${data}/applications)
install(FILES plethora.xml DESTINATION ${data}/mime/packages)
install(FILES plethora.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
install(FILES plethora.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES copyright ../LICENSE ../README.md ../CONTRIBUTING.md ../CITATION.cff DESTINATION ${manual})
foreach(library libcli11-dev libfast-float-dev nlohmann-json3-dev)
    install(FILES /usr/share/doc/${library}/copyright DESTINATION ${manual}/third-party RENAME ${library} OPTIONAL)
endforeach()
install(DIRECTORY ../docs DESTINATION ${manual})
install(DIRECTORY example workflow DESTINATION ${data}/plethora)

install(TARGETS plethora_core EXPORT PlethoraTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ../core/plethora.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/plethora)
install(EXPORT PlethoraTargets NAMESPACE Plethora:: DESTINATION ${package})
write_basic_package_version_file(PlethoraConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES PlethoraConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/PlethoraConfigVersion.cmake DESTINATION ${package})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME plethora)
set(CPACK_PACKAGE_CONTACT "The Plethora project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "workstation for annotating and reviewing photoplethysmograms")
set(CPACK_PACKAGE_DESCRIPTION "Opens long pulse recordings, runs beat detectors on them, lets experts correct the
labels, and exports reference sets with agreement statistics. For research only.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded at run time, where dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "snakemake, libfftw3-dev, libhwy-dev, pkg-config")
include(CPack)
