// Gives an exported routine its .ndarray and .async forms.
import { runInPool, type Runner } from './jobs';
import { checkedOptions, checkedSignal } from './options';

type Form = ((...args: unknown[]) => unknown) & { ndarray?: Form; async?: Form };

/** Loads a family's wrappers. Each takes a Runner after its public arguments. */
type Family = () => Record<string, { plain: Form; ndarray: Form }>;

function asyncForm(name: string, form: 'plain' | 'ndarray', length: number, family: Family): Form {
  return async (...args) => {
    const signal = checkedSignal(name, checkedOptions(name, args[length], ['signal']).signal);
    const runner: Runner = (request) => runInPool(request, signal);
    args.length = length;
    return family()[name][form](...args, runner);
  };
}

/** @param name the routine's; a bundler may change that of the function */
export function withForms(name: string, plain: Form, ndarray: Form, family: Family): Form {
  plain.ndarray = ndarray;
  plain.async = asyncForm(name, 'plain', plain.length, family);
  ndarray.async = asyncForm(name, 'ndarray', ndarray.length, family);
  return plain;
}
