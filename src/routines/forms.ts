// Gives an exported routine its .ndarray and .async forms.
import type { Runner } from '../addon/jobs';
import { jobs, optionChecks } from './on-demand';

type Form = ((...args: unknown[]) => unknown) & { ndarray?: Form; async?: Form };

/** Loads a family's wrappers. Each takes a Runner after its public arguments. */
type Family = () => Record<string, { plain: Form; ndarray: Form }>;

/** Makes the function that calls one form of a routine. */
type StubMaker = (family: Family, name: string) => Form;

function asyncForm(name: string, form: 'plain' | 'ndarray', stub: Form, family: Family): Form {
  return async (...args) => {
    const { checkedOptions, checkedSignal } = optionChecks();
    const signal = checkedSignal(name, checkedOptions(name, args[stub.length], ['signal']).signal);
    const runner: Runner = (request) => jobs().runInPool(request, signal);
    args.length = stub.length;
    return family()[name][form](...args, runner);
  };
}

/** A routine of scalars alone has no `makeNdarray`, and only its plain form. */
export function withForms(
  name: string,
  family: Family,
  makePlain: StubMaker,
  makeNdarray: StubMaker | undefined,
): Form {
  const plain = makePlain(family, name);
  if (makeNdarray === undefined) return plain;
  const ndarray = (plain.ndarray = makeNdarray(family, name));
  plain.async = asyncForm(name, 'plain', plain, family);
  ndarray.async = asyncForm(name, 'ndarray', ndarray, family);
  return plain;
}
