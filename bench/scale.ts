import { Client } from '../dist/client/client.js';
import type { Call } from '../dist/gateway/initiating/call.js';
import { decode } from '../dist/ihe/transaction.js';
import { ITI_38 } from '../dist/ihe/transactions.js';
import { SoapMessage } from '../dist/soap/read.js';
import { type Benchmark, percentile, type Row, repeat, type Setting, wallMs } from './support/benchmark.ts';
import { assertionsFor, Caller, newIssuer, newPatient } from './support/caller.ts';
import { type Server, serve } from './support/server.ts';

const PATIENTS = 10_000;
/** Every patient is identified. Every tenth has both levels retrieved, and so many listings that it makes 10 each. */
const [TREATED_EVERY, LISTINGS] = [10, 88];
const CONNECTIONS = 4;
const PROBES = 2000;

interface Used {
  readonly server: Server;
  readonly mib: number;
  /** Identifies one of all its patients, and lists the documents of the last one treated. */
  probe(index: number): Promise<void>;
}

/** A simulator after 100,000 requests about 10,000 patients, beside one after a tenth of both. */
export const scale: Benchmark = async (setting) => {
  const [full, tenth] = [await used(setting, PATIENTS), await used(setting, PATIENTS / 10)];
  const [fullMs, tenthMs]: [number[], number[]] = [[], []];
  await repeat(PROBES, async (index) => {
    fullMs.push(await wallMs(() => full.probe(index)));
    tenthMs.push(await wallMs(() => tenth.probe(index)));
  });
  await Promise.all([full.server.stop(), tenth.server.stop()]);
  const row = (what: string, unit: string, ours: number, other: number): Row => ({
    measure: `After 100,000 requests and 10,000 patients: ${what}`,
    unit,
    ours,
    beside: ['a tenth', other],
    target: ['at most', 1.2],
  });
  return [
    row('resident memory', 'MiB', full.mib, tenth.mib),
    row('median latency', 'ms', percentile(fullMs, 50), percentile(tenthMs, 50)),
    row('95th percentile', 'ms', percentile(fullMs, 95), percentile(tenthMs, 95)),
  ];
};

async function used(setting: Setting, patients: number): Promise<Used> {
  const { server, url, services } = await serve(setting);
  const [client, caller, issuer] = [new Client(url), new Caller(setting.pki, services), newIssuer(setting.pki)];
  const calls: Call[] = [];
  const identify = async (call: Call): Promise<unknown> =>
    caller.identify(call, (await issuer.issue(call, undefined)).assertions.join(''));
  const visit = async (index: number): Promise<void> => {
    const call = await newPatient(client);
    calls[index] = call;
    await client.generateEpka(call.patient.id, {
      diagnoses: [{ text: `Diagnose ${index}`, code: 'I10.90', date: '2020' }],
    });
    await identify(call);
    if (index % TREATED_EVERY > 0) return;
    const assertions = await assertionsFor(issuer, call);
    const { entries } = decode(ITI_38.response, new SoapMessage(await caller.find(call, assertions)));
    for (const entry of entries) await caller.retrieve(entry, assertions);
    await repeat(LISTINGS - 1, () => caller.find(call, assertions));
  };
  await repeat(patients, visit, CONNECTIONS);

  const treated = calls[patients - TREATED_EVERY] as Call;
  const probe = async (index: number): Promise<void> => {
    // A prime stride reaches all parts of the register.
    await identify(calls[(index * 7919) % patients] as Call);
    await caller.find(treated, await assertionsFor(issuer, treated));
  };
  return { server, mib: server.residentMib, probe };
}
