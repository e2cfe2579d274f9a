import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Pki } from '../../src/pki/pki.ts';
import { LIMITS } from '../../src/soap/limits.ts';
import { writeCertificates } from '../support/certificates.ts';
import { temporaryFolder } from '../support/folders.ts';
import { sharedCertificates } from '../support/prepared.ts';
import { ownServer, rawRequest, sendRaw } from '../support/wire.ts';
import { ownProxy } from './support.ts';

/** A server of our own as country A, which notes what it gets. */
async function before(respond = (_, response) => response.end('ok'), { path = '', ...options } = {}) {
  const pki = await Pki.open({ folder: sharedCertificates });
  const got = [];
  const url = await ownServer(
    await pki.credential('DE', 'tls'),
    async (request, response) => {
      got.push({ line: `${request.method} ${request.url}`, headers: request.rawHeaders, body: await buffer(request) });
      respond(request, response);
    },
    { maxHeaderSize: 200_000 },
  );
  const proxy = await ownProxy(url + path, options);
  const send = async (bytes) => (await sendRaw(proxy, bytes)).answer;
  return { got, proxy, send, host: new URL(url).host };
}

const get = (target, host = 'localhost') => `GET ${target} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`;

test('bodies and end-to-end headers pass as they are, whatever they hold', async () => {
  const { got, send, host } = await before((_, response) => {
    response.writeHead(418, ['Set-Cookie', 'a=1', 'set-cookie', 'b=2', 'Content-Encoding', 'gzip']).write('no ');
    response.end('gzip');
  });
  const body = gzipSync(Buffer.from([0xff, 0xfe, 0, 13, 10]));
  const token = 'x'.repeat(30_000);
  const chunked = Buffer.concat([Buffer.from(`${body.length.toString(16)}\r\n`), body, Buffer.from('\r\n0\r\n\r\n')]);
  const headers = {
    'Content-Length': undefined,
    'Transfer-Encoding': 'chunked',
    Authorization: token,
    authorization: 'b',
  };
  const answer = await send(rawRequest(chunked, { ...headers, Connection: 'close, X-Hop', 'X-Hop': '1' }));

  expect(got[0].body).toEqual(body);
  expect(got[0].headers).toEqual([
    ...['Host', host, 'Content-Type', 'application/soap+xml', 'Content-Length', `${body.length}`],
    ...['Authorization', token, 'authorization', 'b', 'Connection', 'keep-alive'],
  ]);
  expect(answer).toMatch(
    /^HTTP\/1.1 418 .*Set-Cookie: a=1\r\nset-cookie: b=2\r\nContent-Encoding: gzip\r\n.*\r\n\r\nno gzip$/s,
  );
});

test('it talks only to --to', async () => {
  const elsewhere = await before();
  const { got, send, host } = await before((_, response) =>
    response.writeHead(302, { Location: `https://${elsewhere.host}/` }).end(),
  );
  expect(await send(get(`https://${elsewhere.host}/x`))).toMatch(/^HTTP\/1.1 400 .*talks only to/s);
  expect(await send(`CONNECT ${elsewhere.host} HTTP/1.1\r\nHost: ${elsewhere.host}\r\n\r\n`)).toBe('');
  for (const target of [`//${elsewhere.host}/x`, `/\\${elsewhere.host}/x`, '/x?wsdl']) {
    expect(await send(get(target, elsewhere.host))).toMatch(/^HTTP\/1.1 302 /);
    expect(got.at(-1)).toMatchObject({ line: `GET ${target}`, headers: ['Host', host, 'Connection', 'keep-alive'] });
  }
  expect([got.length, elsewhere.got.length]).toEqual([3, 0]);
});

test('a path in --to is the folder of the services', async () => {
  const { got, send } = await before(undefined, { path: '/ws/XCPD_Service' });
  await send(rawRequest('x'));
  expect(got[0].line).toBe('POST /ws/XCA_Service');
});

test('oversized and malformed input is refused with its cause, and the proxy carries on', async () => {
  const { got, send, proxy } = await before();
  for (const [bytes, status, cause] of [
    [rawRequest('', { 'Content-Length': LIMITS.requestBytes + 1 }), 413, 'larger than the limit of 16 MiB'],
    [rawRequest('', { Big: 'x'.repeat(140_000) }), 431, 'headers are too large'],
    ['no HTTP\r\n\r\n', 400, 'not well-formed HTTP'],
    [rawRequest('x', { 'Transfer-Encoding': 'chunked' }), 400, 'not well-formed HTTP'],
  ]) {
    expect(await send(bytes)).toMatch(new RegExp(`^HTTP/1.1 ${status} .*${cause}`, 's'));
    expect((await proxy.client.exchanges())[0]).toMatchObject({
      outcome: 'fault',
      cause: expect.stringContaining(cause),
    });
  }
  expect(got).toEqual([]);
  // What is HTTP is for country A to refuse.
  expect(await send(rawRequest('<no SOAP'))).toMatch(/ok$/);
  expect((await proxy.client.exchanges())[0]).toMatchObject({
    outcome: 'failed',
    cause: expect.stringContaining('no SOAP message'),
  });
  expect((await proxy.client.conformance('NL')).rules[0]).toMatchObject({ id: 'message.readable', broken: 5 });
});

test('a country A that breaks off or stalls becomes a fault of the proxy', async () => {
  const { send, proxy } = await before((request, response) => request.url === '/stall' || response.destroy(), {
    timeout: 1,
  });
  expect(await send(get('/'))).toMatch(/^HTTP\/1.1 502 .*ncpeh-sim proxy: no answer from country A/s);
  expect(await send(get('/stall'))).toMatch(/^HTTP\/1.1 504 .*within 1 s/s);
  expect((await proxy.client.exchanges()).map(({ outcome }) => outcome)).toEqual(['failed', 'failed']);
});

test("a caller without a certificate in the proxy's folder is told so", async () => {
  const { got, proxy } = await before(undefined, { certs: await writeCertificates(temporaryFolder(), ['DE']) });
  const { answer } = await sendRaw({ ...proxy, pki: await Pki.open({ folder: sharedCertificates }) }, get('/'));
  expect([await answer, got]).toEqual([expect.stringMatching(/502 .*no certificate to call as NL/s), []]);
});
