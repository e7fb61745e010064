// Gives an exported routine its .ndarray and .async forms.
import { runInPool, type Runner } from './jobs';
import { checkedOptions, checkedSignal } from './options';

type Form = ((...args: unknown[]) => unknown) & { ndarray?: Form; async?: Form };

/** Loads a family's wrappers. Each takes a Runner after its public arguments. */
type Family = () => Record<string, { plain: Form; ndarray: Form }>;

function asyncForm(routine: Form, form: Form, family: Family): Form {
  return async (...args) => {
    const { name } = routine;
    const signal = checkedSignal(name, checkedOptions(name, args[form.length], ['signal']).signal);
    const runner: Runner = (request) => runInPool(request, signal);
    args.length = form.length;
    return family()[name][form === routine ? 'plain' : 'ndarray'](...args, runner);
  };
}

export function withForms(plain: Form, ndarray: Form, family: Family): Form {
  plain.ndarray = ndarray;
  plain.async = asyncForm(plain, plain, family);
  ndarray.async = asyncForm(plain, ndarray, family);
  return plain;
}
