// What routines on rectangular full packed (RFP) storage have in common.
import { trans, type FlagArg } from '../language';

/** The flag `transr`, which `rfp` arrays take their shape from. */
export function rfpForm(complex: boolean): FlagArg {
  return trans(
    `whether the RFP rectangle is stored as it is or ${complex ? 'conjugate-' : ''}transposed`,
    complex ? 'NC' : 'NT',
    'transr',
  );
}
