import { packagePath, readFile } from '../dist/base/files.js';
import { Client } from '../dist/client/client.js';
import type { Triggered } from '../dist/client/trigger.js';
import type { Call } from '../dist/gateway/initiating/call.js';
import { referenceTo } from '../dist/ihe/xca/retrieve.js';
import { BareFlow } from './support/bare-flow.ts';
import { type Benchmark, median, repeat, wallMs } from './support/benchmark.ts';
import { newPatient } from './support/caller.ts';
import { serve } from './support/server.ts';

const SUMMARY = packagePath('profiles/documents/erika-musterfrau.xml');
const FLOWS_PER_ROUND = 50;
const [WARM_UP_ROUNDS, ROUNDS] = [6, 4];

/** Identify, find, level 3 and level 1 through the trigger interface, with both gateways in one process. */
export const flow: Benchmark = async (setting) => {
  const { server, url } = await serve(setting);
  const client = new Client(url);
  const summary = readFile(SUMMARY);
  const withSummary = async (): Promise<Call> => {
    const call = await newPatient(client);
    await client.upload(call.patient.id, summary);
    return call;
  };
  const bare = await BareFlow.like(await fourSteps(client, await withSummary()), summary, setting.pki);

  const cpu = { first: 0, again: 0, bare: 0 };
  const wall = { first: [] as number[], again: [] as number[], bare: [] as number[] };
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    const calls = await Promise.all(Array.from({ length: FLOWS_PER_ROUND }, withSummary));
    for (const kind of ['first', 'again', 'bare'] as const) {
      const walls: number[] = [];
      const one = (index: number): Promise<unknown> =>
        kind === 'bare' ? bare.run() : fourSteps(client, calls[index] as Call);
      const all = (): Promise<void> =>
        repeat(calls.length, async (index) => walls.push(await wallMs(() => one(index))));
      const ms = await (kind === 'bare' ? ownCpuMs(all) : server.cpuMsOf(all));
      if (round < 0) continue;
      cpu[kind] += ms / (ROUNDS * FLOWS_PER_ROUND);
      wall[kind].push(...walls);
    }
  }
  bare.close();
  await server.stop();
  const [first, again] = [median(wall.first), median(wall.again)];
  return [
    { measure: 'Flow, CPU', unit: 'ms', ours: cpu.first, beside: ['bare cost', cpu.bare], target: ['at most', 1.5] },
    { measure: 'Flow, wall time', unit: 'ms', ours: first, beside: ['the aim', 100], target: ['at most', 1] },
    { measure: 'Flow repeated, CPU', unit: 'ms', ours: cpu.again, beside: ['first flow', cpu.first] },
    { measure: 'Flow repeated, wall time', unit: 'ms', ours: again, beside: ['first flow', first] },
  ];
};

async function fourSteps(client: Client, call: Call): Promise<Triggered<unknown>[]> {
  const identified = await client.identify(call);
  const found = await client.find(call);
  const steps: Triggered<unknown>[] = [identified, found];
  for (const entry of found.response?.entries ?? []) steps.push(await client.retrieve(call, [referenceTo(entry)]));
  const failed = steps.find(({ outcome }) => outcome !== 'success');
  if (failed || steps.length !== 4) throw new Error(`the flow failed: ${failed?.cause}`);
  return steps;
}

async function ownCpuMs(work: () => Promise<void>): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}
