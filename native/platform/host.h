// Functions that a WebAssembly module offers to JavaScript, and gets from it.
#pragma once

#ifdef __wasm__
#define FOR_HOST(name) __attribute__((export_name(name)))
#define FROM_HOST(name) __attribute__((import_module("host"), import_name(name)))
#else
#define FOR_HOST(name)
#define FROM_HOST(name)
#endif
