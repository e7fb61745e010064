# Builds and tests on every platform; a version tag also publishes the tarball.
name: release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  # Debian 12 supplies the OpenBLAS that ships, and a toolchain that keeps to glibc 2.34.
  pack:
    runs-on: ubuntu-24.04
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: git config --global --add safe.directory '*'
      - run: apt-get update && apt-get install -y cmake
      - run: npm test
      - run: .ci/release
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: tarball
          path: lapack-native-*.tgz

  # The whole suite on the very binaries that ship.
  prebuilds:
    needs: pack
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, arch: x64 }
          - { runner: ubuntu-24.04-arm, arch: arm64 }
    runs-on: ${{ matrix.runner }}
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: tarball
      - run: apt-get update && apt-get install -y cmake
      - run: tar -xzf lapack-native-*.tgz --strip-components=1 package/prebuilds
      - run: npm test
        env:
          LAPACK_NATIVE_ADDON: prebuilds/linux-${{ matrix.arch }}/lapack-native.node

  system-lapack:
    strategy:
      fail-fast: false
      matrix:
        runner: [macos-15, windows-2022]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - if: runner.os == 'macOS'
        run: |
          brew install openblas pkg-config
          echo "LAPACKE_PREFIX=$(brew --prefix openblas)" >>"$GITHUB_ENV"
      # OpenBLAS's own release holds LAPACKE and CBLAS too, which the tests compare with.
      - if: runner.os == 'Windows'
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          prefix="$(cygpath -m "$RUNNER_TEMP")/openblas"
          gh release download v0.3.28 --repo OpenMathLib/OpenBLAS \
            --pattern 'OpenBLAS-0.3.28-x64.zip' --output "$prefix.zip"
          7z x "$prefix.zip" -o"$prefix"
          echo "LAPACK_NATIVE_LIBS=$prefix/lib/libopenblas.lib" >>"$GITHUB_ENV"
          echo "LAPACKE_PREFIX=$prefix" >>"$GITHUB_ENV"
          echo "$prefix/bin" >>"$GITHUB_PATH"
      - name: Build with CMake and test
        run: npm test
      - name: Build with gyp and run the example
        run: |
          npx node-gyp rebuild
          LAPACK_NATIVE_ADDON=build/Release/lapack_native.node node examples/heat-rod.mjs

  # The tarball holds Linux binaries only, so it does not wait for macOS and Windows.
  publish:
    if: startsWith(github.ref, 'refs/tags/')
    needs: prebuilds
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: tarball
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: |
          npm config set "$(npm config get registry | sed 's/^https://'):_authToken" "$NPM_TOKEN"
          npm publish "./lapack-native-${GITHUB_REF_NAME#v}.tgz"
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
