// What an entry can say. spec/README.md explains how to write one.

/**
 * A JavaScript expression of the routine's arguments. Flags are upper-case letters, indices are
 * zero-based, and expressions.ts lists the functions.
 */
export type Expr = string | number;

/** 'scalar' is the routine's own type, 'real' its real part's, 'other' the other precision's. */
export type ElementType = 'scalar' | 'real' | 'other' | 'int';

interface Named {
  name: string;
  doc: string;
  /** When this is false the argument is ignored, and an array may be null. */
  used?: Expr;
}

interface ScalarBase extends Named {
  /** For an argument of just one form. In the other it takes the value `otherwise`. */
  only?: 'plain' | 'ndarray';
  otherwise?: Expr;
  /** False if Fortran does not get it. */
  passed?: false;
}

export interface FlagArg extends ScalarBase {
  kind: 'flag';
  /** Each letter and its meaning. */
  choices: Record<string, string>;
  /** Other spellings, and the letter that each stands for. */
  aliases?: Record<string, string>;
  /** The letter for anything else, which otherwise throws. */
  fallback?: string;
  /** Only a string's first letter counts. */
  byFirstLetter?: true;
}

export interface IntArg extends ScalarBase {
  kind: 'int';
  /** Tests vary a size with the problem. An index is zero-based here and one-based in Fortran. */
  role: 'size' | 'index' | 'number';
  min?: Expr;
  max?: Expr;
  /** A negative size counts as 0. */
  clamped?: true;
}

export interface BoolArg extends ScalarBase {
  kind: 'bool';
}

export interface NumberArg extends ScalarBase {
  kind: 'number';
  type: 'scalar' | 'real';
  min?: Expr;
  max?: Expr;
  /** In a routine that needs finite input, this may be infinite, though not NaN. */
  mayBeInfinite?: true;
}

/** Cell (i, j) belongs if i - j <= below and j - i <= above. One left out sets no limit. */
export interface Part {
  below?: Expr;
  above?: Expr;
}

/** The cells that a routine reads, where they are fewer than those it touches. */
export interface ReadPart extends Part {
  rows?: Expr;
  cols?: Expr;
}

export interface Band {
  /** The rows of the full matrix; its columns are the array's. */
  matrixRows: Expr;
  /** The row of the array that holds the diagonal. */
  diagonalRow: Expr;
  /** The rows at the top that hold no input, only fill-in. */
  fillRows: Expr;
  /** Row-major storage is CBLAS's rather than LAPACKE's. */
  cblas: boolean;
}

export interface ArrayArg extends Named {
  kind: 'array';
  storage: 'single' | 'vector' | 'matrix' | 'packed' | 'rfp';
  type: ElementType;
  rows: Expr;
  cols: Expr;
  read: Expr;
  written: Expr;
  part?: Part;
  reads?: ReadPart;
  band?: Band;
  /** For packed storage. */
  uplo?: Expr;
  /** The imaginary parts of the diagonal are not read. */
  hermitian?: boolean;
  /** An input that the routine changes and restores; it gets a copy. */
  clobbered?: boolean;
  /** False exempts an input from the entry's `finite`; true scans it even without that. */
  finite?: boolean;
  /** What the integers are. 'indexOnExit' ones go in unchanged; a 'letter' is a character code. */
  holds?: 'index' | 'indexOnExit' | 'logical' | 'letter';
  /** A call of a function in src/routines/checks, made when the array is read. */
  check?: Expr;
  /** The plain form takes this vector's stride, and so does Fortran. */
  strided?: true;
  /** A stride of 0 throws even though this is an input. */
  nonZeroStride?: true;
  /** A vector's elements before this index are not touched. */
  from?: Expr;
  /** Where the plain form finds a vector, if not contiguous from index 0. */
  plain?: { stride: Expr; offset: Expr };
  /** The plain form allocates this output instead of taking it. */
  allocated?: true;
  /** The ndarray form's last two arguments, this vector's stride and offset, may be left out. */
  optionalLayout?: true;
  /** The name of the leading dimension, if not LD and the matrix's. */
  ld?: string;
  /** The least leading dimension, if not the usual. It may use ROW_MAJOR. */
  minLD?: Expr;
  /** Fortran gets the transpose of this matrix. */
  transposed?: true;
  /** Fortran has this vector inside a work array, from `start` on, counted in its own elements. */
  inWork?: { work: string; start: Expr };
}

export interface WorkArg {
  kind: 'work';
  name: string;
  type: ElementType;
  /** The documented least length. */
  min: Expr;
  /** Fortran takes its length next. */
  withLength: boolean;
  /** A workspace query leaves the best length in its first element. */
  queried: boolean;
}

/** A Fortran argument that the caller does not give. */
export interface FixedArg {
  kind: 'fixed';
  name: string;
  type: 'int' | 'letter';
  value: Expr;
}

export interface SelectorArg extends Named {
  kind: 'selector';
  generalized: boolean;
}

export type ScalarArg = FlagArg | IntArg | BoolArg | NumberArg;
export type Arg = ScalarArg | ArrayArg | WorkArg | FixedArg | SelectorArg;

/** The same call in other terms, which lets row-major memory pass as its transpose. */
export interface Identity {
  /** It applies when the first of these lies by rows. All of them are transposed. */
  transposes: string[];
  when?: Expr;
  /** New values of scalars, all from the old ones. */
  set: Record<string, Expr>;
  /** Two arrays that trade places. */
  swap?: [string, string];
}

export type Result =
  | { kind: 'info'; doc: string }
  | {
      kind: 'value';
      type: 'scalar' | 'real' | 'float64' | 'int' | 'index' | 'boolean';
      doc: string;
    }
  | { kind: 'array'; name: string }
  | { kind: 'nothing' };

export type ArgList = (Arg | false | ArgList)[];

export interface Entry {
  /** For a name that does not hold its precision's letter. */
  name?: string;
  summary: string;
  /** In Fortran's order, without leading dimensions, increments, work lengths and info. */
  args: ArgList;
  returns: Result;
  /** NaN or Infinity in what the routine reads throws. */
  finite?: boolean;
  /** The arrays that are factored in place. If finite ones come out otherwise, the call throws. */
  factors?: string[];
  /** When this holds, the call returns 0 or its output before it looks at array lengths. */
  empty?: Expr;
  /** Conditions beyond each argument's own range, each with the rule in words. */
  requires?: [condition: Expr, rule: string][];
  /** Named values for other expressions. One that names a vector sees it as `Values`. */
  derive?: Record<string, Expr>;
  identities?: Identity[];
  /** A call of a function in src/routines/fast-paths that may do a tiny problem in JavaScript. */
  fastPath?: Expr | false;
  /** Another name for `.ndarray`, where stdlib has one. */
  ndarrayAlias?: string;
  /** The Fortran name, if it is not the routine's. */
  symbol?: string;
}

export type Precision = 's' | 'd' | 'c' | 'z';

/** What an entry is told about the routine it describes. */
export interface Variant {
  name: string;
  precision: Precision;
  complex: boolean;
  single: boolean;
  /** Complex, and not one of the complex symmetric (`sy`, `sp`) routines. */
  hermitian: boolean;
  /** Words for docs: 'symmetric' or 'Hermitian'; 'orthogonal' or 'unitary'; '^T' or '^H'. */
  symmetric: string;
  orthogonal: string;
  H: string;
}

export interface RoutineSpec extends Variant, Omit<Entry, 'args' | 'name'> {
  args: Arg[];
  /** The pattern of names that it came from. */
  family: string;
}

export interface Chapter {
  title: string;
  routines: RoutineSpec[];
}
