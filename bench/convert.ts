// Shows that conversion scales linearly: npx tsx bench/convert.ts
import { GERMAN_GATEWAY } from '../dist/national/de/identifiers.js';
import { packagePath, readFile } from '../src/base/files.ts';
import { convert } from '../src/documents/convert.ts';
import { TARGETS, type Target } from '../src/documents/targets.ts';
import { loadTerminology } from '../src/documents/terminology/terminology.ts';

const [SMALL, LARGE] = [20, 200];
const RUNS = 5;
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
async function measure(bytes: Buffer, to: Target): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    const before = process.cpuUsage();
    await convert(bytes, to, options);
    const { user, system } = process.cpuUsage(before);
    times.push((user + system) / 1000);
  }
  return times.sort((a, b) => a - b)[Math.floor(RUNS / 2)] ?? 0;
}

const [small, large] = [enlarged(SMALL), enlarged(LARGE)];
console.log(`CPU time to read and write an ePKA of ${small.entries} and of ${large.entries} entries`);
for (const to of TARGETS) {
  await convert(large.bytes, to, options);
  const [few, many] = [await measure(small.bytes, to), await measure(large.bytes, to)];
  const figures = [few, many].map((ms) => `${ms.toFixed(0).padStart(6)} ms`).join('');
  console.log(`${to.padEnd(7)}${figures}   ratio ${(many / few).toFixed(1)}`);
}
