import { chapter, family, rfp, uplo } from '../language';
import {
  choleskyCondition,
  choleskyDriver,
  choleskyExpertDriver,
  choleskyFactor,
  choleskyIn,
  choleskyInverse,
  choleskyRefinement,
  choleskySolve,
  equilibrateDiagonal,
  type CholeskyStorage,
} from '../parts/cholesky';
import { rfpForm } from '../parts/rfp';
import { BANDED, PACKED } from '../parts/triangles';

const IN_BAND = choleskyIn(BANDED, 'pb');
const IN_PACKED = choleskyIn(PACKED, 'pp');
const RFP: CholeskyStorage = {
  prefix: 'pf',
  stored: ' in RFP storage',
  flags: ({ complex }) => [rfpForm(complex), uplo()],
  widths: [],
  array: (name, intent, doc) => rfp(name, 'N', intent, doc),
  mirror: [],
};

export default chapter('Positive definite systems in band, packed and RFP storage', [
  family('[sdcz]pbsv', choleskyDriver(IN_BAND)),
  family('[sdcz]pbsvx', choleskyExpertDriver(IN_BAND)),
  family('[sdcz]pbtrf', choleskyFactor(IN_BAND)),
  family('[sdcz]pbtrs', choleskySolve(IN_BAND)),
  family('[sdcz]pbcon', choleskyCondition(IN_BAND)),
  family('[sdcz]pbrfs', choleskyRefinement(IN_BAND)),
  family('[sdcz]pbequ', equilibrateDiagonal(IN_BAND)),

  family('[sdcz]ppsv', choleskyDriver(IN_PACKED)),
  family('[sdcz]ppsvx', choleskyExpertDriver(IN_PACKED)),
  family('[sdcz]pptrf', choleskyFactor(IN_PACKED)),
  family('[sdcz]pptrs', choleskySolve(IN_PACKED)),
  family('[sdcz]pptri', choleskyInverse(IN_PACKED)),
  family('[sdcz]ppcon', choleskyCondition(IN_PACKED)),
  family('[sdcz]pprfs', choleskyRefinement(IN_PACKED)),
  family('[sdcz]ppequ', equilibrateDiagonal(IN_PACKED)),

  family('[sdcz]pftrf', choleskyFactor(RFP)),
  family('[sdcz]pftrs', choleskySolve(RFP)),
  family('[sdcz]pftri', choleskyInverse(RFP)),
]);
