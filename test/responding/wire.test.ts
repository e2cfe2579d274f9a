import { connect } from 'node:net';
import { Duplex } from 'node:stream';
import { connect as connectTls } from 'node:tls';
import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, it } from 'vitest';
import { LIMITS } from '../../src/soap/limits.ts';
import { validate } from '../../src/validation/validate.ts';
import { entitledPatient, usePair } from '../support/pair.ts';
import { rawRequest, sendRaw } from '../support/wire.ts';
import { latestExchange } from '../web/support.ts';

const { requestMs } = LIMITS;
beforeAll(() => {
  Object.assign(LIMITS, { requestMs: 1500 });
  return () => void Object.assign(LIMITS, { requestMs });
});

const pair = usePair();
let query: Buffer;
beforeAll(async () => {
  query = (await pair.client.find(await entitledPatient(pair.client))).sent.body;
});

/** The one exchange that an action adds to the journal. */
async function recorded(action) {
  const [before] = await pair.client.exchanges({ limit: 1 });
  const result = await action();
  const added = async () => (await pair.client.exchanges()).filter(({ sequence }) => sequence > before.sequence);
  await expect.poll(added, { timeout: 10_000 }).toHaveLength(1);
  return { result, entry: await pair.client.exchange((await added())[0].id) };
}

const exchange = (bytes, options?) => recorded(async () => (await sendRaw(pair, bytes, options)).answer);

const asText = ({ startLine, headers, body }) =>
  [startLine, ...headers.map(([name, value]) => `${name}: ${value}`), '', Buffer.from(body, 'base64')].join('\r\n');

describe('the journal has the very answer that crossed the wire for', () => {
  const chunked = { 'Content-Length': undefined, 'Transfer-Encoding': 'chunked' };
  it.each([
    [
      'a stalled body',
      rawRequest('<a', { 'Content-Length': 99, Connection: undefined }),
      408,
      /did not arrive whole within 1.5 s/,
    ],
    ['stalled headers', 'POST / HTTP/1.1\r\nHo', 408, /did not arrive whole/],
    ['a broken chunk', rawRequest('2\r\n<a\r\nzz\r\n', chunked), 400, /not well-formed HTTP: .*chunk size/],
    [
      'too short a Content-Length',
      rawRequest('<a></a>', { 'Content-Length': 3, Connection: undefined }),
      400,
      /malformed XML/,
    ],
    ['too long a one', rawRequest('', { 'Content-Length': 2 ** 30, Connection: undefined }), 413, /limit of 16 MiB/],
    ['what is not HTTP', 'hello\r\n\r\n', 400, /not well-formed HTTP/],
    ['huge headers', rawRequest('', { X: 'x'.repeat(20_000) }), 431, /headers are too large/],
    ['no Host', rawRequest('', { Host: undefined }), 400, /no Host header/],
    ['an unknown Expect', rawRequest('', { Expect: 'more' }), 417, /100-continue/],
    ['HEAD', rawRequest('', {}, 'HEAD'), 405, /HEAD is not supported/],
  ])('%s', async (_, bytes, httpStatus, cause) => {
    const { result, entry } = await exchange(bytes);
    expect(entry).toMatchObject({ outcome: 'fault', httpStatus, cause: expect.stringMatching(cause) });
    expect(result).toBe(asText(entry.response));
  });

  it('another method, which is told the right one', async () => {
    expect((await exchange(rawRequest('', {}, 'PUT'))).result).toMatch(/^HTTP\/1.1 405 .*\r\nAllow: POST\r\n/s);
  });
});

describe('the journal has no answer for a client that hangs up', () => {
  it('within its body, of which it keeps what came', async () => {
    const { entry } = await recorded(async () =>
      (await sendRaw(pair, rawRequest('<a', { 'Content-Length': 99 }))).socket.end(),
    );
    expect(entry).toMatchObject({
      outcome: 'failed',
      request: { body: btoa('<a') },
      cause: expect.stringContaining('after 2 bytes'),
    });
    expect([entry.httpStatus, entry.response]).toEqual([undefined, undefined]);
  });

  it('while the answer is delayed', async () => {
    await pair.client.inject({ kind: 'delay', ms: 500, times: 1 });
    const { entry } = await recorded(async () => (await sendRaw(pair, rawRequest(query))).socket.end());
    expect(entry).toMatchObject({
      outcome: 'failed',
      cause: 'the connection closed before the answer could be sent (success)',
    });
    expect(entry.response).toBeUndefined();
  });
});

describe('a compressed request', () => {
  it.each([
    ['gzip', gzipSync],
    ['X-GZip', gzipSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['deflate, gzip', (bytes) => gzipSync(deflateSync(bytes))],
    ['identity', (bytes) => bytes],
  ])('in %s is served, journalled as it came, and shown inflated', async (coding, compress) => {
    const { result, entry } = await exchange(rawRequest(compress(query), { 'Content-Encoding': coding }));
    expect(result).toContain('ExtrinsicObject');
    expect(entry.request.body).toBe(compress(query).toString('base64'));
    const { text } = await latestExchange(pair);
    expect(text).toContain('ITI-38 Cross Gateway Query request');
    const { log } = await (await fetch(`${pair.url}/api/exchanges.har?limit=1`)).json();
    expect(log.entries[0].request.postData.text).toBe(query.toString());
  });

  it.each([gzipSync, deflateSync])('is validated from a saved file', async (compress) => {
    expect(await validate(compress(query))).toEqual(await validate(query));
  });

  it.each([
    [
      'unfolds past the limit',
      gzipSync(Buffer.alloc(17 * 2 ** 20)),
      'gzip',
      413,
      /inflated body is larger than the limit of 16 MiB/,
    ],
    ['is cut short', gzipSync('<a/>').subarray(0, 12), 'gzip', 400, /cannot be inflated as gzip/],
    ['does not say so', gzipSync('<a/>'), undefined, 400, /no Content-Encoding says so/],
    ['has an unknown coding', '<a/>', 'br', 415, /Accept-Encoding: gzip, deflate.*"br" is not supported/s],
  ])('is refused if it %s', async (_, body, coding, status, answer) => {
    const { result, entry } = await exchange(rawRequest(body, { 'Content-Encoding': coding }));
    expect([entry.httpStatus, result]).toEqual([status, expect.stringMatching(answer)]);
    expect((await latestExchange(pair)).status).toBe(200);
  });
});

it.each([
  [
    { minVersion: 'TLSv1', maxVersion: 'TLSv1.1', ciphers: 'DEFAULT@SECLEVEL=0' },
    'the client speaks neither TLS 1.2 nor TLS 1.3',
  ],
  [{ maxVersion: 'TLSv1.2', ciphers: 'ECDHE-ECDSA-AES128-GCM-SHA256' }, 'the client offers no cipher suite'],
])('a handshake with %j is explained', async (options, cause) => {
  expect((await exchange('', options)).entry.cause).toContain(cause);
});

it.each([
  [46, /does not accept our certificate.*certificate_unknown.*OpenNCP/],
  [48, /^the client does not trust the CA of our certificate \(TLS alert unknown_ca\)$/],
  [45, /takes our certificate for expired/],
  [112, /does not serve the host name/],
  // The other alerts of RFC 8446, 6.
  ...[10, 20, 22, 40, 42, 43, 44, 47, 49, 50, 51, 70, 71, 80, 86, 90, 109, 110, 113, 115, 116, 120].map((alert) => [
    alert,
    /^the client .{10,} \(TLS alert [a-z_]+\)$/,
  ]),
])('the TLS alert %i is put in plain words', async (alert, cause) => {
  const { hostname, port } = new URL(pair.soapUrl);
  const { entry } = await recorded(() => {
    const socket = connect(Number(port), hostname);
    // Only the client's hello passes; the alert then answers the server's.
    const hello = new Duplex({ read() {}, write: (bytes, _, done) => socket.write(bytes, done) });
    const client = connectTls({ socket: hello, maxVersion: 'TLSv1.2' });
    socket.once('data', () => socket.end(Buffer.from([21, 3, 3, 0, 2, 2, alert]))).on('close', () => client.destroy());
  });
  expect(entry.cause).toMatch(cause);
});
