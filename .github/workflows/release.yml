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
  # Debian 12's toolchain keeps to glibc 2.34. The OpenBLAS that ships is Debian 13's.
  pack:
    runs-on: ubuntu-24.04
    container:
      image: node:24-bookworm
      # One trial mounts folders in a Debian 13 of its own.
      options: --privileged
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - run: git config --global --add safe.directory '*'
      - uses: actions/cache@v5
        with:
          path: deps/downloads/built
          key: backends-${{ hashFiles('scripts/setup/**', 'deps/windows/**') }}
      - uses: mamba-org/setup-micromamba@v3
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      # npm accepts provenance only for a package that names the repository it was built in.
      - run: npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      - run: .ci/release
      - run: npm test
      - uses: actions/upload-artifact@v7
        with:
          name: tarball
          path: lapack-native-*.tgz
      # For macOS, which has no apt. An artifact would lose the modes of loose files.
      - run: tar -czf sources.tar.gz deps/downloads/*-source
      - uses: actions/upload-artifact@v7
        with:
          name: sources
          path: sources.tar.gz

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
    container: node:24-bookworm
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v8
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
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v8
        with:
          name: tarball
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: |
          cp lapack-native-*.tgz test/package/app/solve.cjs "$RUNNER_TEMP"
          cd "$RUNNER_TEMP"
          npm install --prefix . ./lapack-native-*.tgz
          node --eval "require('./solve.cjs')(Object.fromEntries(
            ['lapack-native', 'lapack-native/linalg'].map((name) => [name, require(name)])))"

  # A binary is offered only if the suite passes on it. A failure here does not hold up a release.
  macos:
    needs: pack
    continue-on-error: true
    runs-on: macos-15
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: actions/download-artifact@v8
        with:
          name: sources
      - run: tar -xzf sources.tar.gz
      # Homebrew's OpenBLAS is only what the tests compare with.
      - run: brew install gcc llvm openblas
      - run: node scripts/package/macos.mjs
      - run: LAPACKE_PREFIX=$(brew --prefix openblas) npm test
        env:
          LAPACK_NATIVE_ADDON: prebuilds/darwin-arm64/lapack-native.node
      - uses: actions/upload-artifact@v7
        with:
          name: macos-binary
          path: prebuilds

  # A build from source with MSVC, which no release waits for.
  windows-from-source:
    runs-on: windows-2022
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      # OpenBLAS's own release holds LAPACKE and CBLAS too, which the tests compare with.
      - env:
          GH_TOKEN: ${{ github.token }}
        run: |
          prefix="$(cygpath -m "$RUNNER_TEMP")/openblas"
          gh release download v0.3.29 --repo OpenMathLib/OpenBLAS \
            --pattern 'OpenBLAS-0.3.29*x64.zip' --output "$prefix.zip"
          7z x "$prefix.zip" -o"$prefix"
          echo "LAPACK_NATIVE_LIBS=$prefix/lib/libopenblas.lib" >>"$GITHUB_ENV"
          echo "LAPACKE_PREFIX=$prefix" >>"$GITHUB_ENV"
          echo "$prefix/bin" >>"$GITHUB_PATH"
      - run: npm test

  publish:
    if: startsWith(github.ref, 'refs/tags/')
    needs: [prebuilds, windows, macos]
    runs-on: ubuntu-24.04
    # npm trusts this workflow by its name: see "Publishing" in docs/installing.md.
    environment: npm
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: tarball
      - uses: actions/download-artifact@v8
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
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm publish --provenance --access public "./lapack-native-${GITHUB_REF_NAME#v}.tgz"
