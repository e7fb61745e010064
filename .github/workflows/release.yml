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
      - uses: actions/cache@v4
        with:
          path: deps/downloads/built
          key: backends-${{ hashFiles('scripts/setup/**', 'deps/windows/**') }}
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - run: .ci/release
      - run: npm test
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

  # The Windows binary on Windows itself, as a user installs it.
  windows:
    needs: pack
    runs-on: windows-2022
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: tarball
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: |
          cp lapack-native-*.tgz test/package/app/solve.cjs "$RUNNER_TEMP"
          cd "$RUNNER_TEMP"
          npm install --prefix . ./lapack-native-*.tgz
          node --eval "require('./solve.cjs')(Object.fromEntries(
            ['lapack-native', 'lapack-native/linalg'].map((name) => [name, require(name)])))"

  # A binary is offered only if the suite passes on it. A failure here does not hold up a release.
  macos:
    continue-on-error: true
    runs-on: macos-15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: brew install openblas llvm
      - run: node scripts/package/macos.mjs
      - run: LAPACKE_PREFIX=$(brew --prefix openblas) npm test
        env:
          LAPACK_NATIVE_ADDON: prebuilds/darwin-arm64/lapack-native.node
      - uses: actions/upload-artifact@v4
        with:
          name: macos-binary
          path: prebuilds

  # A build from source with MSVC, which no release waits for.
  windows-from-source:
    runs-on: windows-2022
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      # OpenBLAS's own release holds LAPACKE and CBLAS too, which the tests compare with.
      - env:
          GH_TOKEN: ${{ github.token }}
        run: |
          prefix="$(cygpath -m "$RUNNER_TEMP")/openblas"
          gh release download v0.3.28 --repo OpenMathLib/OpenBLAS \
            --pattern 'OpenBLAS-0.3.28-x64.zip' --output "$prefix.zip"
          7z x "$prefix.zip" -o"$prefix"
          echo "LAPACK_NATIVE_LIBS=$prefix/lib/libopenblas.lib" >>"$GITHUB_ENV"
          echo "LAPACKE_PREFIX=$prefix" >>"$GITHUB_ENV"
          echo "$prefix/bin" >>"$GITHUB_PATH"
      - run: npm test

  publish:
    if: startsWith(github.ref, 'refs/tags/')
    needs: [prebuilds, windows, macos]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: tarball
      - uses: actions/download-artifact@v4
        with:
          pattern: macos-binary
          merge-multiple: true
          path: passed
      - name: Add the macOS binary, if it passed
        run: |
          [ -d passed/darwin-arm64 ] || exit 0
          tarball=$(echo lapack-native-*.tgz)
          tar -xzf "$tarball"
          mv passed/darwin-arm64 package/prebuilds/
          find package -type f | sort | tar -czf "$tarball" --files-from -
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: |
          npm config set "$(npm config get registry | sed 's/^https://'):_authToken" "$NPM_TOKEN"
          npm publish "./lapack-native-${GITHUB_REF_NAME#v}.tgz"
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
