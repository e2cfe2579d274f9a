// The browser steps, which examples/portal.feature uses. Playwright is needed only once such a step runs.
import 'ncpeh-sim/steps/browser';
