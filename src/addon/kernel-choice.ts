// Overrules OpenBLAS's choice of kernels where that choice is slow or wrong.

/** The widest vector instructions that the CPU and the operating system both support. */
export type VectorSupport = 'avx512' | 'avx2' | 'avx' | 'none';

export interface KernelSituation {
  /** OpenBLAS's own description of itself, which starts with its name and version. */
  configuration: string;
  /** What OpenBLAS chose. */
  kernel: string;
  vectors: VectorSupport;
  /** The value of OPENBLAS_CORETYPE. */
  requested: string | undefined;
}

const KERNEL_FOR: Record<VectorSupport, string | undefined> = {
  avx512: 'SkylakeX',
  avx2: 'Haswell',
  avx: 'Sandybridge',
  none: undefined,
};

/** The kernel to change to, or undefined to stay. */
export function soundKernel({
  configuration,
  kernel,
  vectors,
  requested,
}: KernelSituation): string | undefined {
  // Given a name that it does not know, OpenBLAS makes a choice of its own.
  if (requested?.toLowerCase() === kernel.toLowerCase()) return undefined;
  // Prescott is what a CPU newer than the library gets.
  const unknownCpu = kernel === 'Prescott';
  // In 0.3.20 these kernels multiply wrongly, and until 0.3.25 their complex asum is wrong.
  const patch = Number(/^OpenBLAS 0\.3\.(\d+)/.exec(configuration)?.[1]);
  const faulty = kernel === 'Cooperlake' && patch < 25;
  return unknownCpu || faulty ? KERNEL_FOR[vectors] : undefined;
}
