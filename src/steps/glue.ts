import { ALL_TOPICS } from './reference.ts';
import { phrasesOf } from './word-order.ts';

const HEAD = `// The steps of ncpeh-sim, for editors: their Cucumber plug-ins read source text. Nothing here runs.
// After an update, write it anew with "ncpeh-sim test --list-glue".`;

/** The step table as the calls that an editor's Cucumber plug-in looks for. */
export function editorGlue(): string {
  const parameters = ALL_TOPICS.flatMap((topic) => topic.parameters ?? []).map(
    ({ name, pattern }) => `defineParameterType({ name: '${name}', regexp: /${pattern.source}/ });`,
  );
  const steps = ALL_TOPICS.flatMap((topic) => topic.steps).flatMap((step) => [
    `// ${step.doc}`,
    ...phrasesOf(step).map((one) => `Given(${JSON.stringify(one)}, () => {});`),
  ]);
  const body = [...parameters, ...steps].map((line) => `  ${line}`);
  return [HEAD, 'function stepsForEditors(Given, defineParameterType) {', ...body, '}'].join('\n');
}
