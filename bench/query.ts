import { messageOf } from '../dist/base/errors.js';
import { packagePath } from '../dist/base/files.js';
import { Client } from '../dist/client/client.js';
import { buildPeers, Peer } from '../interop/ipf/peers.ts';
import { type Benchmark, MissingPeer, type Row, repeat } from './support/benchmark.ts';
import { assertionsFor, Caller, entitled, newIssuer } from './support/caller.ts';
import { Server, serve } from './support/server.ts';

const [REUSED, FRESH] = ['ITI-38, assertions reused', 'ITI-38, fresh assertions'];
const CONNECTIONS = 8;
/** The requests after which the cost of one stops falling. Before that, the JVM would look up to five times slower. */
const WARM_UP = { ours: 6000, ipf: 45_000 };
const ROUNDS = 4;
/** Twice as many assertions as country A remembers, so that in a cycle none is ever known. */
const FRESH_PAIRS = 500;

/** ITI-38 requests per CPU second of the server process, beside the IPF gateway. */
export const query: Benchmark = async (setting) => {
  const { pki, certs } = setting;
  try {
    buildPeers();
  } catch (error) {
    throw new MissingPeer([REUSED, FRESH], messageOf(error));
  }
  const peer = new Peer('RespondingGateway', certs, packagePath('package.json'));
  const ipf = { server: new Server(peer.process), caller: new Caller(pki, await peer.readLine()) };
  const { server, url, services } = await serve(setting);
  const ours = { server, caller: new Caller(pki, services) };

  const call = await entitled(new Client(url), 'X990000010');
  const fresh: string[][] = [];
  await repeat(FRESH_PAIRS, async () => fresh.push(await assertionsFor(newIssuer(pki), call)));
  const reused = [await assertionsFor(newIssuer(pki), call)];

  const cpuMs = (side: typeof ours, pairs: string[][], count: number): Promise<number> =>
    side.server.cpuMsOf(() => repeat(count, (n) => side.caller.find(call, pairs[n % pairs.length] ?? []), CONNECTIONS));
  const compare = async (measure: string, pairs: string[][], perRound: number): Promise<Row> => {
    for (const side of [ours, ipf]) await cpuMs(side, pairs, FRESH_PAIRS);
    let [ourMs, theirMs] = [0, 0];
    for (let round = 0; round < ROUNDS; round++) {
      ourMs += await cpuMs(ours, pairs, perRound);
      theirMs += await cpuMs(ipf, pairs, perRound);
    }
    const rate = (ms: number): number => (ROUNDS * perRound * 1000) / ms;
    return { measure, unit: 'per CPU s', ours: rate(ourMs), beside: ['IPF', rate(theirMs)] };
  };
  await cpuMs(ipf, reused, WARM_UP.ipf);
  await cpuMs(ours, reused, WARM_UP.ours);
  const rows: Row[] = [
    { ...(await compare(REUSED, reused, 2000)), target: ['at least', 2] },
    { ...(await compare(FRESH, fresh, FRESH_PAIRS)), target: ['at least', 1] },
  ];
  await Promise.all([ours.server.stop(), ipf.server.stop()]);
  return rows;
};
