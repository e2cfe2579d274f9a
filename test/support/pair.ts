import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { Client } from '../../src/client/client.ts';
import type { Call } from '../../src/gateway/initiating/call.ts';
import { endpointPath } from '../../src/ihe/transaction.ts';
import { referenceTo } from '../../src/ihe/xca/retrieve.ts';
import type { SimulatorOptions } from '../../src/simulator/settings.ts';
import { type Simulator, startSimulator } from '../../src/simulator/simulator.ts';
import { SoapClient, soapRequest } from '../../src/soap/client.ts';
import { type Entity, entityOf } from '../../src/soap/http-message.ts';
import { sharedCertificates } from './prepared.ts';

export type Pair = Simulator & { client: Client };

/** The shared folder has the member states under the usual host names, and nothing may be added to it. */
function needsOwnNames({ host, certHosts, profiles }: SimulatorOptions): boolean {
  return Boolean(host ?? certHosts ?? profiles);
}

/** `certs: undefined` gives a simulator a CA of its own. */
async function start(options: SimulatorOptions): Promise<Pair> {
  const simulator = await startSimulator({
    certs: needsOwnNames(options) ? undefined : sharedCertificates,
    ...options,
  });
  return { ...simulator, client: new Client(simulator.url, { token: options.token }) };
}

/** A simulator for all tests of a file. */
export function usePair(options: SimulatorOptions = {}): Pair {
  const pair = {} as Pair;
  beforeAll(async () => void Object.assign(pair, await start(options)));
  afterAll(() => pair.stop());
  return pair;
}

/** A simulator for the current test. */
export async function ownPair(options: SimulatorOptions = {}): Promise<Pair> {
  const pair = await start(options);
  onTestFinished(pair.stop);
  return pair;
}

/** A new patient with an ePKA who has entitled the Netherlands, as a call from there. */
export async function entitledPatient(client: Client, family = 'Probe'): Promise<Call> {
  const { id } = await client.createPatient({
    name: { given: 'Toni', family },
    birthDate: '1980-02-29',
    gender: 'female',
  });
  await client.generateEpka(id, { diagnoses: [{ text: `Befund von ${family}`, code: 'I10.90' }] });
  const { accessCode } = await client.grant(id, 'NL');
  return { country: 'NL', patient: { id, accessCode } };
}

/** Identify, find, and retrieve both levels. */
export async function wholeFlow(client: Client, call: Call) {
  const identified = await client.identify(call);
  const found = await client.find(call);
  const retrieved = await client.retrieve(call, found.response.entries.map(referenceTo));
  return { identified, found, retrieved };
}

/** Posts bytes to country A as the Netherlands, past country B. */
export async function post(
  pair: Simulator,
  { contentType = 'application/soap+xml', body }: Entity,
  path = endpointPath('XCA'),
) {
  const client = new SoapClient(pair.pki.trust);
  const url = new URL(path, pair.soapUrl);
  const credential = await pair.pki.credential('NL', 'tls');
  const posted = client.post(url, soapRequest(url, { contentType, body }), credential, 30_000);
  const { status, response } = await posted.finally(() => client.close());
  return { status, response, entity: entityOf(response), text: response.body.toString() };
}

/** A message with its text changed. Throws if the change has no effect. */
export function edited(entity: Entity, change: (text: string) => string): Entity {
  const text = entity.body.toString();
  if (change(text) === text) throw new Error('the edit changed nothing');
  return { ...entity, body: Buffer.from(change(text)) };
}
