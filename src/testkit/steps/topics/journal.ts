import { OPEN_CHANNEL } from '../../../exchange/exchange.ts';
import type { TransactionName } from '../../../ihe/transaction.ts';
import type { Side } from '../../../monitoring/journal/entry.ts';
import { Evidence } from '../evidence.ts';
import { expectText, expectThat } from '../expect.ts';
import type { Topic } from '../step.ts';
import type { World } from '../world.ts';

async function countryASide(world: World): Promise<Side> {
  const { a } = await world.state(Evidence).latest(world);
  expectThat(a, "country A's record of the exchange", "only country B's");
  return a;
}

async function expectBackendCall(world: World, expected: string, words: string): Promise<void> {
  const calls = (await countryASide(world)).backendCalls.map(({ system, operation }) => `${system} ${operation}`);
  const made = calls.some((call) => call.toLowerCase().includes(words.toLowerCase()));
  expectThat(made, expected, calls.join(', ') || 'no call to the national side');
}

export const JOURNAL: Topic = {
  title: 'The journal',
  steps: [
    {
      en: 'the journal gives the cause {string}',
      de: 'das Journal nennt die Ursache {string}',
      doc: "The cause of the scenario's latest exchange contains this.",
      run: async (world, text: string) =>
        expectText('the cause', (await world.state(Evidence).latest(world)).cause, text),
    },
    {
      en: 'the journal shows the passed check {string}',
      de: 'das Journal zeigt die bestandene Prüfung {string}',
      doc: 'Country A made a check of this name in the latest exchange, and it passed.',
      async run(world, name: string) {
        const passed = (await countryASide(world)).checks.filter((check) => check.passed).map((check) => check.name);
        expectThat(passed.includes(name), `the passed check "${name}"`, passed.join(', ') || 'none');
      },
    },
    {
      en: 'the journal shows a new channel to the ePA',
      de: 'das Journal zeigt einen neuen Kanal zur ePA',
      doc: 'Country A had to open its encrypted channel for the latest exchange.',
      run: (world) => expectBackendCall(world, 'a channel to be opened', OPEN_CHANNEL),
    },
    {
      en: 'the journal shows a call to the record system {word}',
      de: 'das Journal zeigt einen Aufruf des Aktensystems {word}',
      doc: 'Country A called `IBM` or `RISE` for the latest exchange.',
      run: (world, system: string) => expectBackendCall(world, `a call to ${system}`, `ePA ${system}`),
    },
    {
      en: 'the journal shows a successful {transaction}',
      de: 'das Journal zeigt eine(n) erfolgreiche(n) {transaction}',
      doc: 'For this patient and during this scenario, whoever sent it: use it to test a country B of your own.',
      async run(world, wanted: TransactionName) {
        const exchanges = await world.state(Evidence).exchanges(world);
        const found = exchanges.some(({ transaction, outcome }) => transaction === wanted && outcome === 'success');
        const seen = exchanges.map(({ transaction, outcome }) => `${transaction} (${outcome})`);
        expectThat(found, `a successful ${wanted}`, seen.join(', ') || 'no exchange');
      },
    },
  ],
};
