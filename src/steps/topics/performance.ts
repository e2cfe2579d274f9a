import { join } from 'node:path';
import type { DataTable } from '@cucumber/cucumber';
import { memberCode } from '../../base/countries.ts';
import { InputError } from '../../base/errors.ts';
import { writeFile } from '../../base/files.ts';
import { unlessNotFound } from '../../http/control-port.ts';
import type { XdsCode } from '../../ihe/xds/codes.ts';
import { performanceHtml } from '../../monitoring/performance/html.ts';
import { CHANNEL_SET_UP, type Measurement } from '../../monitoring/performance/record.ts';
import type { StoredRecord } from '../../monitoring/performance/records.ts';
import { figuresOf, requestsOf, type Spread } from '../../monitoring/performance/summary.ts';
import type { Closing } from '../closing.ts';
import { Evidence } from '../evidence.ts';
import { expectEqual, expectThat } from '../expect.ts';
import { recordsSince, reported } from '../reported.ts';
import { choice, type Topic } from '../step.ts';
import { type Cells, expectedRowsOf, listHeadings } from '../tables.ts';
import type { World } from '../world.ts';
import { identify, referencesAs, retrieve, search } from './summary.ts';

const RECORD = {
  useCase: ['use case', 'Anwendungsfall'],
  country: ['country', 'Land'],
  status: ['status'],
  error: ['error', 'Fehler'],
};

/** A misspelt use case has no records, so a count of 0 would always hold. */
const USE_CASE = /^(NCPeH\.UC_([1-9]\d?|VAU1)|OrCD\.(List|Retrieve)|Other)$/;

type Share = 'duration' | 'gateway' | 'backend';
type Comparison = 'at most' | 'at least';

async function expectRecords(world: World, table: DataTable): Promise<void> {
  const rows = expectedRowsOf(table, RECORD);
  const records = await reported(world);
  const requests = requestsOf(records);
  // Whether the first request finds a channel open depends on the scenarios before.
  const withSetUps = rows.some(({ useCase }) => useCase === CHANNEL_SET_UP);
  const actual = withSetUps ? records.slice(records.findIndex(({ useCase }) => useCase !== CHANNEL_SET_UP)) : requests;
  const columns = Object.keys({ ...rows[0], error: '' }) as (keyof typeof RECORD)[];
  const line = (cells: Cells<keyof typeof RECORD>): string => columns.map((name) => cells[name] ?? '-').join(' ');
  const came = actual.map((one) => line({ ...one, status: String(one.status), error: one.errorCode }));
  const expected = rows.map((row) => line({ ...row, country: memberCode(row.country ?? '') ?? row.country }));
  expectEqual('the records', came, expected);
}

async function expectConsistentTimes(world: World): Promise<void> {
  const exchanges = await world.state(Evidence).exchanges(world);
  for (const { useCase, correlationId, durationMs, backendMs } of await reported(world)) {
    const id = exchanges.find((exchange) => exchange.correlationId === correlationId)?.id ?? correlationId;
    const { a, b } = await world.client.exchange(id);
    const [least, waited] = [a?.backendCalls.length ? 1 : 0, Math.ceil(b?.durationMs ?? Infinity)];
    expectThat(
      least <= backendMs && backendMs < durationMs && durationMs <= waited + 1,
      `${useCase} to have ${least} ms <= back-end time < duration, within the ${waited} ms that country B waited`,
      `a back-end time of ${backendMs} ms and a duration of ${durationMs} ms`,
    );
  }
}

async function ofUseCase(world: World, useCase: string | undefined): Promise<Measurement[]> {
  if (useCase && !USE_CASE.test(useCase))
    throw new InputError(`"${useCase}" is no use case; they have names such as NCPeH.UC_1`);
  const records = await reported(world);
  return useCase ? records.filter((record) => record.useCase === useCase) : requestsOf(records);
}

function expectTime(records: Measurement[], rank: keyof Spread, share: Share, bound: Comparison, ms: number): void {
  expectThat(records.length > 0, 'a record of that use case', 'none');
  const value = figuresOf(records)[share][rank];
  expectThat(bound === 'at most' ? value <= ms : value >= ms, `a ${rank} of ${bound} ${ms} ms`, `${value} ms`);
}

async function fetchRepeatedly(world: World, formats: readonly XdsCode[], times: number): Promise<void> {
  for (let round = 0; round < times; round++) {
    world.succeeded(await identify(world));
    await search(world);
    world.succeeded();
    await retrieve(world, referencesAs(world, formats));
    world.succeeded();
  }
}

const closing: Closing<StoredRecord[]> = {
  // A simulator in the role b, with someone else's country A, has no records.
  async gather(client, since, earlier = []) {
    const known = new Set(earlier.map(({ sequence }) => sequence));
    return ((await unlessNotFound(recordsSince(client, since))) ?? []).filter(({ sequence }) => !known.has(sequence));
  },
  report(gathered, folder) {
    const file = join(folder, 'performance.html');
    writeFile(file, performanceHtml(gathered.flat()));
    return file;
  },
};

export const PERFORMANCE: Topic = {
  title: 'Performance records',
  closing,
  parameters: [
    choice<keyof Spread>('percentile', { p50: 'p50', p95: 'p95', p99: 'p99', maximum: 'max', Maximum: 'max' }),
    choice<Share>('share', {
      duration: 'duration',
      'gateway time': 'gateway',
      'back-end time': 'backend',
      Dauer: 'duration',
      'Gateway-Zeit': 'gateway',
      'Backend-Zeit': 'backend',
    }),
    choice<Comparison>('bound', {
      'at most': 'at most',
      'at least': 'at least',
      höchstens: 'at most',
      mindestens: 'at least',
    }),
  ],
  steps: [
    {
      en: 'country A has recorded:',
      de: 'Land A hat protokolliert:',
      doc:
        `All of the scenario's records, in order. Columns: ${listHeadings(RECORD)}; an error has to be named, and an empty cell expects no value. ` +
        `\`${CHANNEL_SET_UP}\` counts only if the table has it, and only after the first request.`,
      run: expectRecords,
    },
    {
      en: 'country A has recorded {int} request(s) of {word}',
      de: 'Land A hat {int} Anfrage(n) vom Typ {word} protokolliert',
      doc: "Counts the scenario's records of one use case, such as `NCPeH.UC_1`.",
      run: async (world, count: number, useCase: string) =>
        expectEqual(`the number of ${useCase} to be`, (await ofUseCase(world, useCase)).length, count),
    },
    {
      en: 'the recorded times are consistent',
      de: 'die protokollierten Zeiten sind stimmig',
      doc: "A back end that was called took some time, the request took longer, and that fits into country B's wait.",
      run: expectConsistentTimes,
    },
    {
      en: 'the recorded error rate is {bound} {float} %',
      de: 'die protokollierte Fehlerquote ist {bound} {float} %',
      doc: "Over the scenario's requests.",
      async run(world, bound: Comparison, percent: number) {
        const { errors, count } = figuresOf(await ofUseCase(world, undefined));
        const holds = bound === 'at most' ? 100 * errors <= percent * count : 100 * errors >= percent * count;
        expectThat(holds, `an error rate of ${bound} ${percent} %`, `${errors} errors in ${count} requests`);
      },
    },
    {
      en: 'the {percentile} of the recorded {share} is {bound} {duration}',
      de: 'das {percentile} der protokollierten {share} ist {bound} {duration}',
      doc: "Over the scenario's requests, by nearest rank.",
      run: async (world, rank: keyof Spread, share: Share, bound: Comparison, ms: number) =>
        expectTime(await ofUseCase(world, undefined), rank, share, bound, ms),
    },
    {
      en: 'the {percentile} of the recorded {share} of {word} is {bound} {duration}',
      de: 'das {percentile} der protokollierten {share} von {word} ist {bound} {duration}',
      doc: 'The same for one use case.',
      run: async (world, rank: keyof Spread, share: Share, useCase: string, bound: Comparison, ms: number) =>
        expectTime(await ofUseCase(world, useCase), rank, share, bound, ms),
    },
    {
      en: 'the doctor fetches the summary as {level} {int} times',
      de: 'der/die Arzt/Ärztin holt die Patientenkurzakte als {level} {int} Mal',
      doc: 'Identifies, searches and retrieves that often; each has to succeed.',
      run: fetchRepeatedly,
    },
  ],
};
