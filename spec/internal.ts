// The backend's routines that our C++ calls or repairs, and that JavaScript does not offer.
import { routinesOf } from '.';
import { internal, prototypeOf, type Prototype } from './language/prototypes';

/** These are offered through an extension that takes the same arguments. */
const behindExtensions = routinesOf('lapack')
  .filter(({ symbol }) => symbol?.endsWith('_any_size'))
  .map((routine) => prototypeOf({ ...routine, symbol: routine.name }));

export const internalRoutines: Prototype[] = [
  behindExtensions,
  internal('ilaver', 'int* major, int* minor, int* patch'),
  internal('xerbla', 'char routine, int argument'),
  internal(
    '[sdcz]gelqt',
    'int m, int n, int mb, scalar* a, int lda, scalar* t, int ldt, scalar* work, int* info',
  ),
  internal(
    '[cz]hetri_3x',
    'char uplo, int n, scalar* a, int lda, scalar e, int ipiv, scalar* work, int nb, int* info',
  ),
  internal('[sd]lacn2', 'int n, real* v, real* x, int* isgn, real* est, int* kase, int* isave'),
  internal('[cz]lacn2', 'int n, scalar* v, scalar* x, real* est, int* kase, int* isave'),
  internal('[sd]lae2', 'real a, real b, real c, real* rt1, real* rt2'),
  internal(
    '[sd]laed1',
    'int n, real* d, real* q, int ldq, int* indxq, real* rho, int cutpnt, real* work, int* iwork, int* info',
  ),
  internal(
    '[sd]laed4',
    'int n, int i, real d, real z, real* delta, real rho, real* dlam, int* info',
  ),
  internal('[d]laev2', 'real a, real b, real c, real* rt1, real* rt2, real* cs1, real* sn1'),
  internal(
    '[sd]lag2',
    'real a, int lda, real b, int ldb, real safmin, real* scale1, real* scale2, real* wr1, real* wr2, real* wi',
  ),
  internal(
    '[sd]lahqr',
    'int wantt, int wantz, int n, int ilo, int ihi, real* h, int ldh, real* wr, real* wi, int iloz, int ihiz, real* z, int ldz, int* info',
  ),
  internal(
    '[cz]lahqr',
    'int wantt, int wantz, int n, int ilo, int ihi, scalar* h, int ldh, scalar* w, int iloz, int ihiz, scalar* z, int ldz, int* info',
  ),
  internal('[sd]lamrg', 'int n1, int n2, real a, int strd1, int strd2, int* index'),
  internal(
    '[sdcz]lamtsqr',
    'char side, char trans, int m, int n, int k, int mb, int nb, scalar a, int lda, scalar t, int ldt, scalar* c, int ldc, scalar* work, int lwork, int* info',
  ),
  internal(
    '[sdcz]laqgb',
    'int m, int n, int kl, int ku, scalar* ab, int ldab, real r, real c, real rowcnd, real colcnd, real amax, char* equed',
  ),
  internal(
    '[sdcz]laqge',
    'int m, int n, scalar* a, int lda, real r, real c, real rowcnd, real colcnd, real amax, char* equed',
  ),
  internal(
    '[cz]laqhb',
    'char uplo, int n, int kd, scalar* ab, int ldab, real s, real scond, real amax, char* equed',
  ),
  internal(
    '[cz]laqhe',
    'char uplo, int n, scalar* a, int lda, real s, real scond, real amax, char* equed',
  ),
  internal('[cz]laqhp', 'char uplo, int n, scalar* ap, real s, real scond, real amax, char* equed'),
  internal(
    '[sd]laqr5',
    'int wantt, int wantz, int kacc22, int n, int ktop, int kbot, int nshfts, real* sr, real* si, real* h, int ldh, int iloz, int ihiz, real* z, int ldz, real* v, int ldv, real* u, int ldu, int nv, real* wv, int ldwv, int nh, real* wh, int ldwh',
  ),
  internal(
    '[sd]laqsb',
    'char uplo, int n, int kd, real* ab, int ldab, real s, real scond, real amax, char* equed',
  ),
  internal('[sd]laqsp', 'char uplo, int n, real* ap, real s, real scond, real amax, char* equed'),
  internal(
    '[sd]laqsy',
    'char uplo, int n, real* a, int lda, real s, real scond, real amax, char* equed',
  ),
  internal(
    '[cz]laqz0',
    'char wants, char wantq, char wantz, int n, int ilo, int ihi, scalar* a, int lda, scalar* b, int ldb, scalar* alpha, scalar* beta, scalar* q, int ldq, scalar* z, int ldz, scalar* work, int lwork, real* rwork, int rec, int* info',
  ),
  internal(
    '[sd]laqz0',
    'char wants, char wantq, char wantz, int n, int ilo, int ihi, scalar* a, int lda, scalar* b, int ldb, scalar* alphar, scalar* alphai, scalar* beta, real* q, int ldq, real* z, int ldz, real* work, int lwork, int rec, int* info',
  ),
  internal(
    '[sdcz]laqp3rk',
    'int m, int n, int nrhs, int ioffset, int* nb, real abstol, real reltol, int kp1, real maxc2nrm, scalar* a, int lda, int* done, int* kb, real* maxc2nrmk, real* relmaxc2nrmk, int* jpiv, scalar* tau, real* vn1, real* vn2, scalar* auxv, scalar* f, int ldf, int* iwork, int* info',
  ),
  internal(
    '[d]larf1f',
    'char side, int m, int n, real v, int incv, real tau, real* c, int ldc, real* work',
  ),
  internal('[sdcz]larfgp', 'int n, scalar* alpha, scalar* x, int incx, scalar* tau'),
  internal('[sd]larfx', 'char side, int m, int n, real v, real tau, real* c, int ldc, real* work'),
  internal('[cz]largv', 'int n, scalar* x, int incx, scalar* y, int incy, real* c, int incc'),
  internal(
    '[sd]larrd',
    'char range, char order, int n, real vl, real vu, int il, int iu, real gers, real reltol, real d, real e, real e2, real pivmin, int nsplit, int isplit, int* m, real* w, real* werr, real* wl, real* wu, int* iblock, int* indexw, real* work, int* iwork, int* info',
  ),
  internal(
    '[sd]lasd0',
    'int n, int sqre, real* d, real* e, real* u, int ldu, real* vt, int ldvt, int smlsiz, int* iwork, real* work, int* info',
  ),
  internal(
    '[sd]lasd1',
    'int nl, int nr, int sqre, real* d, real* alpha, real* beta, real* u, int ldu, real* vt, int ldvt, int* idxq, int* iwork, real* work, int* info',
  ),
  internal(
    '[sd]lasda',
    'int icompq, int smlsiz, int n, int sqre, real* d, real* e, real* u, int ldu, real* vt, int* k, real* difl, real* difr, real* z, real* poles, int* givptr, int* givcol, int ldgcol, int* perm, real* givnum, real* c, real* s, real* work, int* iwork, int* info',
  ),
  internal(
    '[sd]lasdq',
    'char uplo, int sqre, int n, int ncvt, int nru, int ncc, real* d, real* e, real* vt, int ldvt, real* u, int ldu, real* c, int ldc, real* work, int* info',
  ),
  internal(
    '[sd]lasr',
    'char side, char pivot, char direct, int m, int n, real c, real s, real* a, int lda',
  ),
  internal(
    '[d]lasv2',
    'real f, real g, real h, real* ssmin, real* ssmax, real* snr, real* csr, real* snl, real* csl',
  ),
  internal('[sdcz]lassq', 'int n, scalar x, int incx, real* scl, real* sumsq'),
  internal(
    '[sdcz]laswlq',
    'int m, int n, int mb, int nb, scalar* a, int lda, scalar* t, int ldt, scalar* work, int lwork, int* info',
  ),
  internal(
    '[cz]latbs',
    'char uplo, char trans, char diag, char normin, int n, int kd, scalar ab, int ldab, scalar* x, real* scale, real* cnorm, int* info',
  ),
  internal(
    '[sdcz]latsqr',
    'int m, int n, int mb, int nb, scalar* a, int lda, scalar* t, int ldt, scalar* work, int lwork, int* info',
  ),
  internal(
    '[sd]orbdb3',
    'int m, int p, int q, real* x11, int ldx11, real* x21, int ldx21, real* theta, real* phi, real* taup1, real* taup2, real* tauq1, real* work, int lwork, int* info',
  ),
  internal(
    '[sd]orbdb5',
    'int m1, int m2, int n, real* x1, int incx1, real* x2, int incx2, real q1, int ldq1, real q2, int ldq2, real* work, int lwork, int* info',
  ),
  internal('[sdcz]potf2', 'char uplo, int n, scalar* a, int lda, int* info'),
  internal('[cz]ptts2', 'int iuplo, int n, int nrhs, real d, scalar e, scalar* b, int ldb'),
  internal('[sd]ptts2', 'int n, int nrhs, real d, real e, real* b, int ldb'),
  internal('[sd]rotg', 'real* a, real* b, real* c, real* s'),
  internal('[sd]rscl [c]srscl [z]drscl', 'int n, real divisor, scalar* x, int incx'),
  internal(
    '[cz]sytri_3x',
    'char uplo, int n, scalar* a, int lda, scalar e, int ipiv, scalar* work, int nb, int* info',
  ),
  internal(
    '[sd]trevc3',
    'char side, char howmny, int* select, int n, real t, int ldt, real* vl, int ldvl, real* vr, int ldvr, int mm, int* m, real* work, int lwork, int* info',
  ),
  internal(
    '[cz]unbdb3',
    'int m, int p, int q, scalar* x11, int ldx11, scalar* x21, int ldx21, real* theta, real* phi, scalar* taup1, scalar* taup2, scalar* tauq1, scalar* work, int lwork, int* info',
  ),
  internal(
    '[cz]unbdb5',
    'int m1, int m2, int n, scalar* x1, int incx1, scalar* x2, int incx2, scalar q1, int ldq1, scalar q2, int ldq2, scalar* work, int lwork, int* info',
  ),
].flat();
