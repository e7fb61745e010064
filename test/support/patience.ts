/** Every time limit of the tests is multiplied by this, which an emulator needs to be large. */
export const PATIENCE = Number(process.env.LAPACK_NATIVE_TEST_PATIENCE ?? 1);
