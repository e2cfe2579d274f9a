import { type BackendCall, LOCATE_ACCOUNT, OPEN_CHANNEL } from '../../exchange/exchange.ts';
import type { TransactionName } from '../../ihe/transaction.ts';
import type { ExchangeSummary, Side } from '../../monitoring/journal/entry.ts';
import { requireGerman } from '../country-a.ts';
import { Evidence } from '../evidence.ts';
import { expectEqual, expectText, expectThat, hasText, shown } from '../expect.ts';
import type { Topic } from '../step.ts';
import type { World } from '../world.ts';

async function countryASide(world: World): Promise<Side> {
  const { a } = await world.state(Evidence).latest(world);
  expectThat(a, "country A's record of the exchange", "only country B's");
  return a;
}

async function expectBackendCall(world: World, expected: string, fits: (call: BackendCall) => boolean): Promise<void> {
  requireGerman(world.countryA, 'the ePA');
  const { backendCalls } = await countryASide(world);
  const made = backendCalls.map(({ system, operation }) => `${system}: ${operation}`);
  expectThat(backendCalls.some(fits), expected, made.join(', ') || 'no call to the national side');
}

/** Country A asks one record system after the other where an account is, so that question tells nothing. */
function expectRecordSystem(world: World, name: string): Promise<void> {
  const fits = ({ system, operation }: BackendCall): boolean =>
    operation !== LOCATE_ACCOUNT && system.toLowerCase() === `ePA ${name}`.toLowerCase();
  return expectBackendCall(world, `a call to ${name} other than "${LOCATE_ACCOUNT}"`, fits);
}

async function expectExchange(world: World, expected: string, fits: (one: ExchangeSummary) => boolean): Promise<void> {
  const evidence = world.state(Evidence);
  const own = await evidence.exchanges(world);
  const received = world.hasPatient ? await evidence.received(world) : [];
  const exchanges = [...own, ...received.filter(({ id }) => !own.some((one) => one.id === id))];
  const seen = exchanges.map(({ transaction, outcome, cause }) => `${transaction} (${cause ?? outcome})`);
  expectThat(exchanges.some(fits), expected, seen.join(', ') || 'no exchange');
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
      en: 'the journal names {country} as country A',
      de: 'das Journal nennt {country} als Land A',
      doc: 'For the latest exchange.',
      run: async (world, country: string) =>
        expectEqual('country A to be', (await world.state(Evidence).latest(world)).countryA, country),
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
      run: (world) => expectBackendCall(world, 'a channel to be opened', ({ operation }) => operation === OPEN_CHANNEL),
    },
    {
      en: 'the journal shows a call to the record system {word}',
      de: 'das Journal zeigt einen Aufruf des Aktensystems {word}',
      doc: 'Country A used the account at `IBM` or `RISE` for the latest exchange. Asking where the account is does not count.',
      run: expectRecordSystem,
    },
    {
      en: 'the journal shows a successful {transaction}',
      de: 'das Journal zeigt eine(n) erfolgreiche(n) {transaction}',
      doc: 'For this patient and during this scenario, whoever sent it: use it to test a country B of your own.',
      run: (world, wanted: TransactionName) =>
        expectExchange(
          world,
          `a successful ${wanted}`,
          (one) => one.transaction === wanted && one.outcome === 'success',
        ),
    },
    {
      en: 'the journal shows a failed {transaction} with the cause {string}',
      de: 'das Journal zeigt eine(n) gescheiterte(n) {transaction} mit der Ursache {string}',
      doc: 'The same for a request that did not succeed, and whose cause contains this. It need not be the latest.',
      run: (world, wanted: TransactionName, text: string) =>
        expectExchange(
          world,
          `a failed ${wanted} with the cause ${shown(text)}`,
          ({ transaction, outcome, cause }) => transaction === wanted && outcome !== 'success' && hasText(cause, text),
        ),
    },
  ],
};
