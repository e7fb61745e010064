// Arithmetic on the number of axes in a type. `number` means that it is not known.
import type { Slice } from './slicing';

type Below = { 0: 0; 1: 0; 2: 1; 3: 2; 4: 3; 5: 4; 6: 5 };
type Above = { 0: 1; 1: 2; 2: 3; 3: 4; 4: 5; 5: 6 };

export type Fewer<Axes> = Axes extends keyof Below ? Below[Axes] : number;
export type More<Axes> = Axes extends keyof Above ? Above[Axes] : number;

type UpTo = { 0: 0; 1: 0 | 1; 2: 0 | 1 | 2; 3: 0 | 1 | 2 | 3; 4: 0 | 1 | 2 | 3 | 4 };

export type Most<A extends number, B extends number> = number extends A
  ? number
  : B extends keyof UpTo
    ? A extends UpTo[B]
      ? B
      : A
    : number;

/** Of a product or a solution, in which a vector brings no axis of its own. */
export type ProductAxes<A extends number, B extends number> = A extends 1
  ? Fewer<B>
  : B extends 1
    ? Fewer<A>
    : Most<A, B>;

/** An index takes its axis away, and a range keeps it. */
export type SlicedAxes<Axes extends number, Slices> = Slices extends readonly []
  ? Axes
  : Slices extends readonly [infer First extends Slice, ...infer Rest]
    ? SlicedAxes<First extends number ? Fewer<Axes> : Axes, Rest>
    : number;

export type Nested<Element> = Element[] | Nested<Element>[];

type Lists<Element> = {
  /** As a list too, so that code which is generic in its input can still take it for one. */
  0: Element & Nested<Element>;
  1: Element[];
  2: Element[][];
  3: Element[][][];
  4: Element[][][][];
};

export type Listed<Element, Axes> = Axes extends 0 | 1 | 2 | 3 | 4
  ? Lists<Element>[Axes]
  : Nested<Element>;
