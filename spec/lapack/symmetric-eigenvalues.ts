import { chapter } from '../language';
import { drivers } from '../parts/symmetric-drivers';

export default chapter('Eigenvalues of symmetric and Hermitian matrices', [
  ...drivers(['', 'd', 'r', 'x'], { storage: 'full' }),
  ...drivers(['', 'd', 'x'], { storage: 'packed' }),
  ...drivers(['', 'd', 'x'], { storage: 'band' }),
  ...drivers(['', 'd', 'r', 'x'], { storage: 'full', twoStage: true }),
  ...drivers(['', 'd', 'x'], { storage: 'band', twoStage: true }),
]);
