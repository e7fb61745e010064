// The program that loaded the addon, whatever its name.
#pragma once

namespace lapack_native {

// The program, or else the library of it, that exports this name. Null if none does.
void* ModuleThatExports(const char* name);

void* ExportOf(void* module, const char* name);

}  // namespace lapack_native
