import { chapter, rfp, uplo } from '../language';
import {
  choleskyDrivers,
  choleskyEstimates,
  choleskyIn,
  choleskySteps,
  equilibrateDiagonal,
  type CholeskyStorage,
} from '../parts/cholesky';
import { rfpForm } from '../parts/rfp';
import { BANDED, PACKED } from '../parts/triangles';

const RFP: CholeskyStorage = {
  prefix: 'pf',
  stored: ' in RFP storage',
  flags: ({ complex }) => [rfpForm(complex), uplo()],
  widths: [],
  array: (name, intent, doc) => rfp(name, 'N', intent, doc),
  mirror: [],
};

export default chapter('Positive definite systems in band, packed and RFP storage', [
  ...[choleskyIn(BANDED, 'pb'), choleskyIn(PACKED, 'pp')].flatMap((storage) => [
    choleskyDrivers(storage),
    choleskySteps(storage),
    choleskyEstimates(storage),
    equilibrateDiagonal(storage, ''),
  ]),
  choleskySteps(RFP),
]);
