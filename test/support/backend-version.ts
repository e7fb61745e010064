import { backend } from 'lapack-native';

const { name, version } = backend();

/** OpenBLAS takes LAPACK's changes without always changing the version that it reports. */
const pinned = name === 'OpenBLAS' ? '0.3.29' : '3.12.1';

export const isOlderBackend = version.localeCompare(pinned, 'en', { numeric: true }) < 0;
