import { packagePath, readFile } from '../dist/base/files.js';
import { convert } from '../dist/documents/convert.js';
import { TARGETS, type Target } from '../dist/documents/targets.js';
import { loadTerminology } from '../dist/documents/terminology/terminology.js';
import { GERMAN_GATEWAY } from '../dist/national/de/identifiers.js';
import { type Benchmark, median, type Row, worstOf } from './support/benchmark.ts';

const [SMALL, LARGE] = [20, 200];
const RUNS = 3;
const options = { gateway: GERMAN_GATEWAY, now: new Date(), terminology: loadTerminology() };

interface Reference {
  reference: string;
}

/** A demo ePKA in which each entry of each section, as a resource of its own, occurs `copies` times. */
function enlarged(copies: number): { bytes: Buffer; entries: number } {
  const bundle = JSON.parse(readFile(packagePath('profiles/documents/eleni-beispiel.json')).toString());
  const resources = new Map<string, object>(
    bundle.entry.map(({ fullUrl, resource }: { fullUrl: string; resource: object }) => [fullUrl, resource]),
  );
  let entries = 0;
  for (const section of bundle.entry[0].resource.section) {
    section.entry = (section.entry ?? []).flatMap(({ reference }: Reference) =>
      Array.from({ length: copies }, (): Reference => {
        const id = crypto.randomUUID();
        bundle.entry.push({ fullUrl: `urn:uuid:${id}`, resource: { ...resources.get(reference), id } });
        entries++;
        return { reference: `urn:uuid:${id}` };
      }),
    );
  }
  return { bytes: Buffer.from(JSON.stringify(bundle)), entries };
}

/** The median CPU time in milliseconds, which other work on the machine disturbs less than it does the clock. */
async function cpuMs(bytes: Buffer, to: Target): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    const before = process.cpuUsage();
    await convert(bytes, to, options);
    const { user, system } = process.cpuUsage(before);
    times.push((user + system) / 1000);
  }
  return median(times);
}

/** Shows that conversion scales linearly. */
export const conversion: Benchmark = async () => {
  const [small, large] = [enlarged(SMALL), enlarged(LARGE)];
  const rows: Row[] = [];
  for (const to of TARGETS) {
    await convert(large.bytes, to, options);
    rows.push({
      measure: `\`convert\` of ${large.entries.toLocaleString('en')} entries, to the worst format (${to})`,
      unit: 'ms',
      beside: [`${small.entries} entries`, await cpuMs(small.bytes, to)],
      ours: await cpuMs(large.bytes, to),
    });
  }
  return worstOf(rows);
};
