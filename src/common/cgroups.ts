// The limits that Linux's control groups, v1 or v2, put on this process.
import { builtin } from './builtins';

const path = builtin('path');

/** The file's text, or undefined if it cannot be read. */
export type FileReader = (file: string) => string | undefined;

/** The text of one of a group's files; empty if it has none. */
type Group = (file: string) => string;

interface Mount {
  /** The group that appears at `folder`: in a container, often the container's own. */
  top: string;
  folder: string;
}

/** The kernel writes a space in a path as \040. */
function unescaped(field: string): string {
  return field.replace(/\\([0-7]{3})/g, (_, octal: string) =>
    String.fromCharCode(Number.parseInt(octal, 8)),
  );
}

/** @param controllers those that share a v1 hierarchy; none for v2 */
function mountsOf(read: FileReader, controllers: string[]): Mount[] {
  const lines = (read('/proc/self/mountinfo') ?? '').split('\n');
  const listed = lines.flatMap((line) => {
    if (!line.includes(' - cgroup')) return [];
    const [place, source = ''] = line.split(' - ');
    const [type, , options = ''] = source.split(' ');
    const [, , , top, folder] = place.split(' ').map(unescaped);
    const matches =
      controllers.length === 0
        ? type === 'cgroup2'
        : type === 'cgroup' && options.split(',').includes(controllers[0]);
    return matches ? [{ top, folder }] : [];
  });
  if (listed.length > 0) return listed;
  // The usual folders, whose names may list the controllers in another order than the kernel does.
  const names = new Set([controllers.join(), [...controllers].sort().join(), ...controllers]);
  return [...names].map((name) => ({ top: '/', folder: path.posix.join('/sys/fs/cgroup', name) }));
}

/** The process's own group, and each above it that can be seen. All their limits apply. */
function groupsOf(read: FileReader, controller: string): Group[] {
  const groups: Group[] = [];
  for (const line of (read('/proc/self/cgroup') ?? '').split('\n')) {
    const [, listed, own] = /^\d+:([^:]*):(\/.*)$/.exec(line) ?? [];
    const controllers = listed ? listed.split(',') : [];
    if (listed !== '' && !controllers.includes(controller)) continue;
    for (const { top, folder } of mountsOf(read, controllers)) {
      const steps = path.posix.relative(top, own).split('/').filter(Boolean);
      if (steps[0] === '..') continue;
      for (let depth = 0; depth <= steps.length; depth++)
        groups.push((file) => read(path.posix.join(folder, ...steps.slice(0, depth), file)) ?? '');
    }
  }
  return groups;
}

/** An open limit reads as 'max' or -1. */
function tightest(limits: number[]): number {
  return Math.min(...limits.filter((limit) => limit > 0));
}

/** The CPU quota, in cores. */
export function cgroupCores(read: FileReader): number {
  const quotas = groupsOf(read, 'cpu').flatMap((text) => [
    text('cpu.max').split(' '),
    [text('cpu.cfs_quota_us'), text('cpu.cfs_period_us')],
  ]);
  return tightest(quotas.map(([quota, period]) => Number(quota) / Number(period)));
}

/** In bytes. A process may pass v1's `soft` limits, which only say whose pages to reclaim first. */
export function cgroupMemory(read: FileReader): { hard: number; soft: number[] } {
  const groups = groupsOf(read, 'memory');
  const limits = groups.flatMap((text) => [
    text('memory.max'),
    text('memory.limit_in_bytes'),
    // This one covers the groups above a container, which it cannot see.
    /^hierarchical_memory_limit (\d+)/m.exec(text('memory.stat'))?.[1],
  ]);
  return {
    hard: tightest(limits.map(Number)),
    soft: groups.map((text) => Number(text('memory.soft_limit_in_bytes'))),
  };
}
