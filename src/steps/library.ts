/** Registers the step library, once, whichever of the package's entries is imported first. */
import { register } from './register.ts';
import { TOPICS } from './topics/index.ts';

register(TOPICS);
