import { Client } from '../dist/client/client.js';
import { type Benchmark, median, repeat, wallMs } from './support/benchmark.ts';
import { assertionsFor, Caller, entitled, newIssuer, newPatient } from './support/caller.ts';
import { serve } from './support/server.ts';

const DIAGNOSES = 2000;
const [WARM_UP_ROUNDS, ROUNDS] = [2, 5];

/** The latency of ITI-38 for one patient, while another's long summary is turned into level 3 and a PDF. */
export const longPdf: Benchmark = async (setting) => {
  const { server, url, services } = await serve(setting);
  const [client, caller, issuer] = [new Client(url), new Caller(setting.pki, services), newIssuer(setting.pki)];
  const [other, long] = [await entitled(client, 'X990000010'), await newPatient(client)];
  const [forOther, forLong] = [await assertionsFor(issuer, other), await assertionsFor(issuer, long)];
  const probe = (): Promise<number> => wallMs(() => caller.find(other, forOther));
  const diagnoses = Array.from({ length: DIAGNOSES }, (_, n) => ({
    text: `Diagnose ${n} `.repeat(10),
    code: 'I10.90',
    date: '2020',
  }));

  const rounds: { busy: number[]; ms: number }[] = [];
  await repeat(WARM_UP_ROUNDS + ROUNDS, async () => {
    await client.generateEpka(long.patient.id, { diagnoses });
    const busy: number[] = [];
    await repeat(200, probe);
    let writing = true;
    const probeMeanwhile = async (): Promise<void> => {
      while (writing) busy.push(await probe());
    };
    const write = wallMs(() => caller.find(long, forLong)).finally(() => {
      writing = false;
    });
    const [ms] = await Promise.all([write, probeMeanwhile()]);
    rounds.push({ busy, ms });
  });
  await server.stop();

  const typical = (figure: (round: (typeof rounds)[0]) => number): number =>
    median(rounds.slice(WARM_UP_ROUNDS).map(figure));
  return [
    {
      measure: 'Longest wait of others during a 3 MB summary',
      unit: 'ms',
      ours: typical(({ busy }) => Math.max(...busy)),
      beside: ['that request', typical(({ ms }) => ms)],
      target: ['at most', 0.05],
    },
  ];
};
