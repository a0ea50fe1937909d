# What run.sh and test.sh take from conda-forge, where they cannot use apt.
name: symplab
channels:
  - conda-forge
  - nodefaults
dependencies:
  - c-compiler=2.0
  - cxx-compiler=2.0
  - binutils=2.46 # Linux only
  - cmake=4.4
  - ninja=1.13
  - cli11=2.7
  - eigen=5.0
  - fmt=12.1
  - libboost-headers=1.90
  - nlohmann_json=3.12
  - tomlplusplus=3.3
  - xsimd=14.2
  - qt6-main=6.11
  - qt6-charts=6.11
  - vtk-base=9.7
  # VTK's file for CMake asks for these.
  - vtk-io-ffmpeg=9.7
  - tbb-devel=2023.1
  - liblzma-devel=5.8
  - expat=2.8
  - libgl-devel=1.7 # Linux only
  - libegl-devel=1.7 # Linux only
  - xorg-libx11=1.8 # Linux only
  - xorg-xorgproto=2025.1 # Linux only
  # Figures take their fonts from matplotlib, and the tests run its scripts.
  - matplotlib-base=3.11
  # Films are made with ffmpeg, and the tests read PDF files with poppler.
  - ffmpeg=9.0
  - poppler=26.09
