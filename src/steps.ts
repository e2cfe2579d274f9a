/** Importing this module gives Cucumber the step library. Step files of your own take what they need from here. */
import { register } from './steps/register.ts';
import { TOPICS } from './steps/topics/index.ts';

register(TOPICS);

export { After, Before, DataTable, Given, Then, When } from '@cucumber/cucumber';
export type { World } from './steps/world.ts';
