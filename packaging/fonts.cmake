# The fonts of figures and formulas are matplotlib's own, so that an exported script draws the same letters.
# They are copied beside the lessons, in the build folder as in an installation.
set(font_folders)
foreach(prefix IN LISTS CMAKE_PREFIX_PATH ITEMS $ENV{CONDA_PREFIX} ${CMAKE_SYSTEM_PREFIX_PATH})
    file(GLOB found ${prefix}/share/matplotlib/mpl-data ${prefix}/lib*/python3*/*-packages/matplotlib/mpl-data
        ${prefix}/Lib/site-packages/matplotlib/mpl-data)
    list(APPEND font_folders ${found})
endforeach()
find_path(SYMPLAB_FONTS STIXGeneral.ttf PATHS ${font_folders} PATH_SUFFIXES fonts/ttf
    NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH DOC "matplotlib's folder mpl-data/fonts/ttf")
if(NOT SYMPLAB_FONTS)
    message(FATAL_ERROR "The fonts of figures were not found. Install python-matplotlib-data (Debian) or "
        "matplotlib-base (conda-forge), or set SYMPLAB_FONTS to matplotlib's folder mpl-data/fonts/ttf.")
endif()

set(fonts ${PROJECT_BINARY_DIR}/share/symplab/fonts)
foreach(file DejaVuSans.ttf DejaVuSans-Bold.ttf DejaVuSans-Oblique.ttf DejaVuSans-BoldOblique.ttf LICENSE_DEJAVU
        STIXGeneral.ttf STIXGeneralBol.ttf STIXGeneralItalic.ttf STIXGeneralBolIta.ttf LICENSE_STIX)
    configure_file(${SYMPLAB_FONTS}/${file} ${fonts}/${file} COPYONLY NO_SOURCE_PERMISSIONS)
    install(FILES ${fonts}/${file} DESTINATION share/symplab/fonts)
endforeach()
