import { chapter, family } from '../language';
import { eigenDriver } from '../parts/symmetric-drivers';

export default chapter('Eigenvalues of symmetric and Hermitian matrices', [
  family('[sd]syev [cz]heev', eigenDriver('full', '')),
  family('[sd]syevd [cz]heevd', eigenDriver('full', 'd')),
  family('[sd]syevr [cz]heevr', eigenDriver('full', 'r')),
  family('[sd]syevx [cz]heevx', eigenDriver('full', 'x')),
  family('[sd]spev [cz]hpev', eigenDriver('packed', '')),
  family('[sd]spevd [cz]hpevd', eigenDriver('packed', 'd')),
  family('[sd]spevx [cz]hpevx', eigenDriver('packed', 'x')),
  family('[sd]sbev [cz]hbev', eigenDriver('band', '')),
  family('[sd]sbevd [cz]hbevd', eigenDriver('band', 'd')),
  family('[sd]sbevx [cz]hbevx', eigenDriver('band', 'x')),
  family('[sd]syev_2stage [cz]heev_2stage', eigenDriver('full', '', { twoStage: true })),
  family('[sd]syevd_2stage [cz]heevd_2stage', eigenDriver('full', 'd', { twoStage: true })),
  family('[sd]syevr_2stage [cz]heevr_2stage', eigenDriver('full', 'r', { twoStage: true })),
  family('[sd]syevx_2stage [cz]heevx_2stage', eigenDriver('full', 'x', { twoStage: true })),
  family('[sd]sbev_2stage [cz]hbev_2stage', eigenDriver('band', '', { twoStage: true })),
  family('[sd]sbevd_2stage [cz]hbevd_2stage', eigenDriver('band', 'd', { twoStage: true })),
  family('[sd]sbevx_2stage [cz]hbevx_2stage', eigenDriver('band', 'x', { twoStage: true })),
]);
