// Looks at which native code a call runs, and makes backend routines fail.
import { connect } from '../../dist/addon/connection';

export interface Sabotage {
  /** Backend routines, by their real name without the precision's letter. */
  failing?: string[];
  /** How many of their calls succeed first. */
  spared?: number;
  /** What they report. A negative one stands for a refused argument. */
  info?: number;
}

/** What the action returned or threw, and the kernels and backend routines that it ran. */
export async function probed(action: () => unknown, sabotage: Sabotage = {}) {
  const { addon } = connect();
  const { failing = [], spared = 0, info = 1 } = sabotage;
  let result, error;
  addon.startProbe(failing, spared, info);
  try {
    result = await action();
  } catch (thrown) {
    error = thrown;
  }
  return { result, error, ran: addon.stopProbe() };
}
