/** Cucumber imports this file when its workers share one simulator. */
import { keepExclusiveScenariosApart } from './register.ts';
import { TOPICS } from './topics/index.ts';

keepExclusiveScenariosApart(TOPICS);
