// Looks at files that may be out of bounds: under Node's --permission, even asking throws.
import { builtin } from '../../common/builtins';

/** Whether the file is there, and this process may read it. */
export function isReadable(file: string): boolean {
  try {
    return builtin('fs').existsSync(file);
  } catch {
    return false;
  }
}
