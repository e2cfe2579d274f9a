// npm run bench [-- NAME... [--profile DIR]]. Needs Linux; see docs/performance.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../dist/base/errors.js';
import { Pki } from '../dist/pki/pki.js';
import { commands } from './commands.ts';
import { conversion } from './convert.ts';
import { firstStart } from './first-start.ts';
import { flow } from './flow.ts';
import { journal } from './journal.ts';
import { longPdf } from './long-pdf.ts';
import { network } from './network.ts';
import { performancePage } from './performance-page.ts';
import { query } from './query.ts';
import { scale } from './scale.ts';
import { start } from './start.ts';
import { HEADER, MissingPeer, markdown } from './support/benchmark.ts';
import { tests } from './tests.ts';

const BENCHMARKS = new Map(
  Object.entries({
    'first-start': firstStart,
    commands,
    start,
    network,
    query,
    flow,
    scale,
    'long-pdf': longPdf,
    'performance-page': performancePage,
    journal,
    convert: conversion,
    tests,
  }),
);

const { values, positionals } = parseArgs({ allowPositionals: true, options: { profile: { type: 'string' } } });
const unknown = positionals.find((name) => !BENCHMARKS.has(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${[...BENCHMARKS.keys()].join(', ')}`);
  process.exit(2);
}

const root = mkdtempSync(join(tmpdir(), 'ncpeh-bench-'));
process.on('exit', () => rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
process.on('SIGINT', () => process.exit(130));
const certs = join(root, 'certs');
const pki = await Pki.open({ folder: certs });
await pki.complete();

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, load average ${loadavg()[0]}\n`);
console.log(HEADER);
for (const [name, benchmark] of BENCHMARKS) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  const folder = mkdtempSync(join(root, name));
  try {
    for (const row of await benchmark({ folder, certs, pki, profile: values.profile })) console.log(markdown(row));
  } catch (error) {
    if (error instanceof MissingPeer) console.log(error.markdown);
    else {
      console.error(`${name} failed: ${messageOf(error)}`);
      process.exitCode = 1;
    }
  }
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
// Ends the servers of a benchmark that failed.
process.exit();
