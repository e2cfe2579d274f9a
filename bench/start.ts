import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { Client } from '../dist/client/client.js';
import type { TriggerReport } from '../dist/gateway/initiating/trigger/report.js';
import { JAVA } from '../interop/ipf/peers.ts';
import { type Benchmark, MissingPeer, median, repeat, type Setting } from './support/benchmark.ts';
import { launch, type Server, serve } from './support/server.ts';

const MOCK = 'de.gematik.api:ncpeh-simulation-mock:2.0.0';
const [TIME, MEMORY] = ['Start to first answer', 'Resident memory after 1,000 calls'];
const STARTS = 3;
const CALLS = 1000;
const KVNR = 'X990000010';
const xdsDocumentEntryClassCode = "('60591-5^^2.16.840.1.113883.6.1')";

interface Started {
  readonly server: Server;
  readonly url: string;
  readonly accessCode: string;
}

/** Time from launch to the first answer of the trigger interface, and memory after 1,000 calls to it. */
export const start: Benchmark = async (setting) => {
  const jar = process.env.NCPEH_MOCK_JAR ?? fetchMock();
  const sides = [() => startOurs(setting), () => startMock(jar)].map((open) => ({ open, ms: [] as number[], mib: 0 }));
  // The first start of each warms the file cache, and is the one whose memory is measured.
  for (let round = 0; round <= STARTS; round++) {
    for (const side of sides) {
      const launchedAt = performance.now();
      const started = await side.open();
      await trigger(started, 0);
      if (round > 0) side.ms.push(performance.now() - launchedAt);
      else {
        await repeat(CALLS - 1, (index) => trigger(started, index + 1));
        side.mib = started.server.residentMib;
      }
      await started.server.stop();
    }
  }
  const [ours, mock] = sides as [(typeof sides)[0], (typeof sides)[0]];
  return [
    {
      measure: TIME,
      unit: 'ms',
      ours: median(ours.ms),
      beside: ["gematik's mock", median(mock.ms)],
      target: ['at most', 0.25],
    },
    {
      measure: MEMORY,
      unit: 'MiB',
      ours: ours.mib,
      beside: ["gematik's mock", mock.mib],
      target: ['at most', 0.5],
    },
  ];
};

function fetchMock(): string {
  const folder = join(import.meta.dirname, 'target');
  const options = [`-Dartifact=${MOCK}`, `-DoutputDirectory=${folder}`, '-Dmdep.stripVersion'];
  if (spawnSync('mvn', ['-q', '-B', 'dependency:copy', ...options]).status !== 0) {
    throw new MissingPeer([TIME, MEMORY], `Maven cannot fetch ${MOCK}; name a copy of the jar in NCPEH_MOCK_JAR`);
  }
  return join(folder, 'ncpeh-simulation-mock.jar');
}

/** Country A answers only with the patient's permission, so granting it counts towards the start. */
async function startOurs(setting: Setting): Promise<Started> {
  const { server, url } = await serve(setting);
  return { server, url, accessCode: (await new Client(url).grant(KVNR, 'NL')).accessCode };
}

async function startMock(jar: string): Promise<Started> {
  const server = launch(JAVA, ['-jar', jar, '--server.address=127.0.0.1', '--server.port=0']);
  const [port] = await server.printed(/Tomcat started on port (\d+) /);
  return { server, url: `http://127.0.0.1:${port}`, accessCode: 'ABC123' };
}

/** Identifies and finds in turn. The body has only the fields that both servers know. */
async function trigger({ url, accessCode }: Started, index: number): Promise<void> {
  const profile = (profileName: string): object => ({ assertionProperties: { profileName } });
  const call = {
    baseParameter: { euCountryCode: 'NL', idaAssertionProfile: profile('idaDefault') },
    patientId: { kvnr: KVNR },
    accessCode,
  };
  const [operation, body, signOfSuccess] =
    index % 2 === 0
      ? ['identifyPatient', { ...call, accessCodeAssigningAuthority: '1.2.276.0.76.4.298' }, 'registrationEvent']
      : [
          'findDocuments',
          { ...call, trcAssertionProfile: profile('trcDefault'), xdsDocumentEntryClassCode },
          'ExtrinsicObject',
        ];
  const report = await new Client(url).json<TriggerReport>('POST', `/rest/triggerInterface/${operation}`, body);
  const answer = Buffer.from(report.responseReceived.messageContent.httpBody, 'base64');
  if (!answer.includes(signOfSuccess)) throw new Error(`${operation} was refused: ${answer}`);
}
