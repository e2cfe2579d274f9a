import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { participantId } from '../../src/ihe/smp/metadata.ts';
import { startSimulator } from '../../src/simulator/simulator.ts';
import { ownPair } from '../support/pair.ts';
import { sharedCertificates } from '../support/prepared.ts';

const token = 'secret';
const SMP = `/smp/${encodeURIComponent(participantId('DE'))}`;
const simulators = {};

beforeAll(async () => {
  const behind = ({ url, soapUrl }) => ({ role: 'b', token, countryAUrl: soapUrl, countryAControlUrl: url });
  simulators.both = await startSimulator({ certs: sharedCertificates, token });
  simulators.a = await startSimulator({ certs: sharedCertificates, role: 'a', token });
  simulators.open = await startSimulator({ certs: sharedCertificates, role: 'a' });
  simulators['b alone'] = await startSimulator({ certs: sharedCertificates, role: 'b', token });
  simulators['b before a'] = await startSimulator(behind(simulators.a));
  simulators['b before an open a'] = await startSimulator(behind(simulators.open));
}, 120_000);
afterAll(() => Promise.all(Object.values(simulators).map(({ stop }) => stop())));

/** Over a bare socket, because an HTTP client would tidy the target. */
async function sendRaw(url, method, target, header = '') {
  const { host, hostname, port } = new URL(url);
  const socket = connect(Number(port), hostname);
  const line = `${method} ${target.replace('HOST', host)} HTTP/1.1`;
  socket.write(`${line}\r\nHost: ${host}\r\n${header && `${header}\r\n`}Connection: close\r\n\r\n`);
  const text = Buffer.concat(await socket.toArray()).toString();
  return { status: Number(text.split(' ')[1]), text };
}

const oneOf = fc.constantFrom;
const separator = fc.oneof(
  { weight: 6, arbitrary: oneOf('/') },
  { weight: 2, arbitrary: oneOf('\\') },
  { weight: 1, arbitrary: oneOf('//', '/./', '/%2e/', '%2f', '%5C', '%252f', '/\t', ';/', '?/', '#/') },
);
const up = oneOf('..', '..', '%2e%2e', '.%2E', '%2E.', '..;', '%252e%252e', '.\t.', '%c0%ae%c0%ae');
const percentEncoded = (word) => Buffer.from(word).toString('hex').replace(/../g, '%$&');
const spelt = (word) => oneOf(word, word, word, word, word.toUpperCase(), percentEncoded(word));
const PUBLIC = [[], ['smp'], ['smp'], ['smp', 'x'], ['smp', 'x', 'services', 'y'], ['health'], ['assets']];
const PROTECTED = [
  '/api/patients/X990000010',
  '/api/exchanges',
  '/api/clock',
  '/api/reset',
  '/api/openapi.json',
  '/metrics',
  '/portal',
  '/rest/triggerInterface/identifyPatient',
  '/data/api/v1/testsolbde/token',
];

/** Goes down a public path, up again, and on to a protected one. */
const target = fc.tuple(oneOf(...PUBLIC), oneOf(...PROTECTED)).chain(([down, goal]) => {
  const segments = [...down.map(spelt), ...down.map(() => up), ...goal.split('/').slice(1).map(spelt)];
  const start = oneOf('/', '/', '/', '/', '//', '//HOST/', 'http://HOST/', 'HTTP://smp@HOST/', 'other://HOST/', '');
  const end = oneOf('', '', '', '/', '?/smp/x', '#/smp/x', '?/../../health', ';/health');
  const path = segments.flatMap((segment, index) => (index === 0 ? [segment] : [separator, segment]));
  return fc.tuple(start, ...path, end).map((parts) => parts.join(''));
});
const method = oneOf('GET', 'GET', 'GET', 'GET', 'HEAD', 'POST', 'DELETE', 'OPTIONS');
const header = oneOf(
  '',
  '',
  'X-NCPeH-Token: ',
  'X-NCPeH-Token: wrong',
  'Authorization: Bearer',
  'X-Original-URL: /smp',
);

it.each(['both', 'a', 'b alone', 'b before a', 'b before an open a'])(
  'no spelling of a path reaches a protected route without the token: %s',
  async (role) => {
    const refused = fc.asyncProperty(method, target, header, async (...request) => {
      const { status, text } = await sendRaw(simulators[role].url, ...request);
      // A 404 is fine only from the SMP, and an answer to OPTIONS only lists methods.
      if (status === 404 && request[0] !== 'HEAD') expect(text).toContain('this SMP has');
      else if (status === 200 && request[0] === 'OPTIONS') expect(text).toMatch(/\r\n\r\nGET, HEAD$/);
      else expect([400, 401, 404]).toContain(status);
    });
    await fc.assert(refused, { seed: 11, numRuns: 400, examples: [['GET', '/smp/../api/patients/X990000010', '']] });
  },
  60_000,
);

it.each(['both', 'a', 'b before a'])(
  'the same spellings are served with the token, and the SMP without: %s',
  async (role) => {
    const { url } = simulators[role];
    for (const path of ['/smp/../api/patients', '/smp/%2e%2E\\api/patients', 'http://HOST/api/patients']) {
      const { text } = await sendRaw(url, 'GET', path, `Authorization: Bearer ${token}`);
      expect(text, path).toContain('X990000010');
    }
    expect((await sendRaw(url, 'GET', SMP)).text).toContain('ServiceGroup');
  },
);

it('country B lends its token to no request that came without it', async () => {
  const seen = [];
  const countryA = createServer(({ url, headers }, response) => {
    seen.push([url, headers['x-ncpeh-token']]);
    response.end('{}');
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void countryA.close());
  await once(countryA, 'listening');
  const { url } = await ownPair({
    role: 'b',
    token,
    countryAControlUrl: `http://127.0.0.1:${countryA.address().port}`,
  });
  seen.length = 0;
  await sendRaw(url, 'GET', SMP);
  // A proxy before country A might decode the slashes.
  await sendRaw(url, 'GET', '/smp/..%2Fapi%2Fpatients');
  await sendRaw(url, 'GET', '/api/patients', `Authorization: Bearer ${token}`);
  expect(seen).toEqual([
    [SMP, undefined],
    ['/api/patients', token],
  ]);
});
