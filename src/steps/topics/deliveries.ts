import type { DataTable } from '@cucumber/cucumber';
import { MINUTE, SECOND } from '../../base/clock.ts';
import { withQuery } from '../../http/control-port.ts';
import { healthOf } from '../../http/health.ts';
import type { Delivery } from '../../monitoring/performance/deliveries.ts';
import { type DeliveryKind, FILE_FORMATS } from '../../monitoring/performance/files.ts';
import { requestsOf } from '../../monitoring/performance/summary.ts';
import { WAREHOUSE_PATH, type WarehouseRow } from '../../monitoring/performance/warehouse.ts';
import { parseXml } from '../../xml/parse.ts';
import { expectEqual, expectThat, shown } from '../expect.ts';
import { reported } from '../reported.ts';
import type { Topic } from '../step.ts';
import { expectedIn, requireTwoColumns } from '../tables.ts';
import type { World } from '../world.ts';

const DELIVERIES = '/api/performance/deliveries';

/** Where the scenario's own deliveries begin. */
class Watched {
  after?: number;
}

async function deliverEarlier(world: World): Promise<void> {
  await world.client.advanceClock({ seconds: FILE_FORMATS['raw-data'].intervalMs / SECOND });
  const [newest] = await world.client.json<Delivery[]>('GET', `${DELIVERIES}?limit=1`);
  world.state(Watched).after = newest?.sequence;
}

async function delivered(world: World, kind: DeliveryKind): Promise<string[]> {
  const { after } = world.state(Watched);
  const deliveries = await world.client.json<Delivery[]>('GET', withQuery(DELIVERIES, { kind, after }));
  const texts: string[] = [];
  for (const { name } of deliveries) texts.push(await (await world.client.send('GET', `${DELIVERIES}/${name}`)).text());
  return texts;
}

async function expectEmptyFiles(world: World, least: number): Promise<void> {
  const files = await delivered(world, 'raw-data');
  const wanted = Math.max(1, least);
  expectThat(files.length >= wanted, `at least ${wanted} raw-data files`, String(files.length));
  for (const file of files) expectEqual('each file to hold only', file, 'leer');
}

async function expectLines(world: World): Promise<void> {
  const lines = (await delivered(world, 'raw-data')).flatMap((file) => file.split('\r\n'));
  for (const { startedAt, durationMs, useCase, status, country, errorCode, backendMs } of await reported(world)) {
    const message = JSON.stringify({ reqc: country ?? null, err: errorCode ?? null, bkdur: backendMs });
    const line = [Date.parse(startedAt), durationMs, useCase, status, message].join(';');
    const count = lines.filter((candidate) => candidate === line).length;
    expectThat(count === 1, `the line ${line} once`, `it ${count} times, in ${shown(lines)}`);
  }
}

async function expectSelfReport(world: World, table: DataTable): Promise<void> {
  requireTwoColumns(table);
  const text = (await delivered(world, 'self-report')).at(-1);
  expectThat(text, 'a self-report', 'none');
  const elements = parseXml(text).descendants();
  const textOf = (name: string): string | undefined => elements.find((element) => element.name === name)?.text;
  for (const [name = '', value] of table.raw()) expectEqual(name, textOf(name) || undefined, expectedIn(value));
  const [{ now }, { version }] = await Promise.all([world.client.clock(), healthOf(world.client)]);
  const age = Date.parse(now) - Date.parse(textOf('InformationDate') ?? '');
  const isRecent = age >= 0 && age <= FILE_FORMATS['self-report'].intervalMs + MINUTE;
  expectThat(isRecent, `an InformationDate in the hour before ${now}`, shown(textOf('InformationDate')));
  expectEqual('ProductVersion', textOf('ProductVersion'), version.replace(/[-+].*/, ''));
}

async function warehouseRows({ client }: World, from: string | undefined): Promise<WarehouseRow[]> {
  const form = Buffer.from('grant_type=client_credentials&client_id=ncpeh-sim&client_secret=ncpeh-sim');
  const { access_token: token } = await client.json<{ access_token: string }>('POST', `${WAREHOUSE_PATH}/token`, form);
  const path = withQuery(`${WAREHOUSE_PATH}/NCPeH`, { from });
  return client.json('GET', path, undefined, { Authorization: `Bearer ${token}` });
}

async function expectRows(world: World): Promise<void> {
  const requests = requestsOf(await reported(world));
  const rows = (await warehouseRows(world, requests[0]?.startedAt)).map((row) =>
    shown([row.usecase, row.reqc, row.statuscode, row.err, row.duration, row.bkdur]),
  );
  for (const { useCase, country, status, errorCode, durationMs, backendMs } of requests) {
    const row = shown([useCase, country, String(status), errorCode, durationMs, backendMs]);
    expectThat(rows.includes(row), `the row ${row}`, rows.join(', ') || 'no rows');
    rows.splice(rows.indexOf(row), 1);
  }
}

export const REPORT_FILES: Topic = {
  title: 'Deliveries and the data warehouse',
  steps: [
    {
      en: 'the earlier records have been delivered',
      de: 'die früheren Messwerte sind geliefert',
      doc: 'Moves the clock by one delivery interval. The steps below then look only at later deliveries.',
      exclusive: true,
      run: deliverEarlier,
    },
    {
      en: 'country A has delivered at least {int} raw-data file(s), all empty',
      de: 'Land A hat mindestens {int} Rohdatendatei(en) geliefert, alle leer',
      doc: 'Each holds only the word `leer`.',
      run: expectEmptyFiles,
    },
    {
      en: 'the raw-data files hold each record once',
      de: 'die Rohdatendateien enthalten jeden Messwert einmal',
      doc: "Each of the scenario's records is one line of one file. Let 5 minutes pass first.",
      run: expectLines,
    },
    {
      en: 'country A has delivered a self-report with:',
      de: 'Land A hat eine Selbstauskunft geliefert mit:',
      doc: "The newest is from the last hour, names the simulator's version, and has these elements and values.",
      run: expectSelfReport,
    },
    {
      en: 'the data warehouse shows each request',
      de: 'das Data Warehouse zeigt jede Anfrage',
      doc: "Logs in at the DWH route, and finds a row for each of the scenario's requests.",
      run: expectRows,
    },
  ],
};
