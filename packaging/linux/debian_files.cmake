# Run by cpack on the files that it has gathered: adds what Debian's policy asks of a package.
set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
set(doc ${share}/doc/symplab)

file(READ ${doc}/LICENSE licence)
string(TIMESTAMP year %Y UTC)
file(WRITE ${doc}/copyright "Copyright ${year} The Symplab project\n\n${licence}")
file(GLOB font_licences ${share}/symplab/fonts/LICENSE_*)
foreach(file IN LISTS font_licences)
    file(READ ${file} licence)
    cmake_path(GET file FILENAME name)
    file(APPEND ${doc}/copyright "\nFor the fonts in /usr/share/symplab/fonts, from ${name}:\n\n${licence}")
endforeach()

string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${doc}/changelog "symplab (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
    "  * Built from the source, whose git history lists the changes.\n\n -- ${CPACK_PACKAGE_CONTACT}  ${date}\n")
file(CHMOD ${doc}/copyright ${doc}/changelog PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
execute_process(COMMAND gzip -9nf ${doc}/changelog ${share}/man/man1/symplab.1 COMMAND_ERROR_IS_FATAL ANY)
