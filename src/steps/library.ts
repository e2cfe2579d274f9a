/** Registers the step library, once, whichever of the package's entries is imported first. */
import { register } from './register.ts';
import { TOPICS } from './topics/index.ts';

// A step file may import another copy of the package than the one that runs, such as the source beside its build.
const REGISTERED = Symbol.for('ncpeh-sim.steps');

if (!(REGISTERED in globalThis)) {
  Object.assign(globalThis, { [REGISTERED]: true });
  register(TOPICS);
}
