import { BROWSER } from './browser/topic.ts';
import type { Step, Topic } from './step.ts';
import { TOPICS } from './topics/index.ts';

/** With the steps that a project has only if it imports them. */
export const ALL_TOPICS: readonly Topic[] = [...TOPICS, BROWSER];

const INTRODUCTION = `# Step reference

\`ncpeh-sim test --list-steps\` prints this page from the step table. [Write scenarios](write-scenarios.md) shows the
steps in use.

Any step goes with any keyword (Given, When, Then). In a phrase, \`a/b\` is either word and \`(s)\` is optional.
\`{string}\` is text in quotes, \`{word}\` one word and \`{int}\` a whole number; the other [parameters](#parameters) are
listed at the end. A phrase that ends in a colon takes a table or a doc string. A scenario with a step marked
*exclusive* runs alone when workers share one simulator.

A German phrase also takes the word order after *Wenn* (\`der Arzt die Patientenkurzakte als CDA abruft\`) and after
*Dann* (\`wird die Anfrage mit ERROR_NO_CONSENT abgelehnt\`). The steps under [A browser](#a-browser) need
\`import 'ncpeh-sim/steps/browser'\` in a step file.`;

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string => `| ${cells.map((c) => c.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

function rowOf({ en, de, doc, exclusive }: Step): string[] {
  return [`\`${en}\`<br>\`${de}\``, exclusive ? `${doc} *Exclusive.*` : doc];
}

/** The step table as Markdown. */
export function stepReference(): string {
  const chapters = ALL_TOPICS.flatMap(({ title, steps }) => [
    `## ${title}`,
    table(['English and German', 'What it does'], steps.map(rowOf)),
  ]);
  const parameters = TOPICS.flatMap((topic) => topic.parameters ?? []).map(({ name, doc }) => [`\`{${name}}\``, doc]);
  return [INTRODUCTION, ...chapters, '## Parameters', table(['Parameter', 'Takes'], parameters)].join('\n\n');
}
