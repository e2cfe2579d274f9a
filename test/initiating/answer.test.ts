import { once } from 'node:events';
import { createServer } from 'node:net';
import { text as textOf } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { ITI_38, ITI_39 } from '../../src/ihe/transactions.ts';
import { SoapClient, soapRequest } from '../../src/soap/client.ts';
import { writeFaultMessage } from '../../src/soap/write.ts';
import { NS } from '../../src/xml/namespaces.ts';
import { writeCertificates } from '../support/certificates.ts';
import { temporaryFolder } from '../support/folders.ts';
import { entitledPatient, ownPair, usePair, wholeFlow } from '../support/pair.ts';
import { ownServer } from '../support/wire.ts';
import { latestExchange } from '../web/support.ts';

const pair = usePair();
let call: Awaited<ReturnType<typeof entitledPatient>>;
let flow: Awaited<ReturnType<typeof wholeFlow>>;
beforeAll(async () => {
  call = await entitledPatient(pair.client);
  flow = await wholeFlow(pair.client, call);
});

/** A country B whose country A gives a sound answer to the request, with these changes. */
async function facing({
  sound = flow.found.received,
  change = (xml) => xml,
  status = 200,
  headers = {},
  country = 'DE',
  send = (response, body) => response.end(body),
}) {
  const countryAUrl = await ownServer(await pair.pki.credential(country, 'tls'), async (request, response) => {
    const [messageId] = /(?<=<wsa:MessageID>)[^<]*/.exec(await textOf(request));
    const related = sound.body.toString('latin1').replace(/(?<=<wsa:RelatesTo>)[^<]*/, messageId);
    send(
      response.writeHead(status, { 'Content-Type': sound.contentType, Connection: 'close', ...headers }),
      Buffer.from(change(related), 'latin1'),
    );
  });
  const b = await ownPair({
    role: 'b',
    countryAUrl,
    certs: await writeCertificates(temporaryFolder(), ['NL'], pair.pki),
  });
  const latest = async () => b.client.exchange((await b.client.exchanges())[0].id);
  return { ...b, latest };
}

const otherRequest = (xml) => xml.replace(/(?<=<wsa:RelatesTo>)[^<]*/, 'urn:uuid:other');
const adding = (block) => (xml) => xml.replace('</soap:Header>', `${block}$&`);
const FAULT = writeFaultMessage({ code: 'Receiver', reason: 'Busy' }, {}, 'urn:uuid:1');

describe('country B', () => {
  it.each([
    [
      "another request's answer",
      { change: otherRequest },
      /answers another request: its wsa:RelatesTo is urn:uuid:other/,
    ],
    ["another request's fault", { sound: FAULT, status: 500, change: otherRequest }, /answers another request/],
    [
      'an answer to two requests',
      { change: adding('<wsa:RelatesTo>urn:x</wsa:RelatesTo>') },
      /answers another request/,
    ],
    ['HTTP 500 with a success', { status: 500 }, /HTTP 500, but holds a response and no SOAP fault/],
    ['HTTP 404 with a success', { status: 404 }, /HTTP 404/],
    [
      'an unknown mandatory header',
      { change: adding('<v:X xmlns:v="urn:v" soap:mustUnderstand="1"/>') },
      /\{urn:v\}X is marked/,
    ],
    ['a wrong action', { change: (xml) => xml.replace('QueryResponse<', 'Query<') }, /its wsa:Action is \S+Query, not/],
    [
      'two actions',
      { change: adding(`<wsa:Action>${ITI_38.response.action}</wsa:Action>`) },
      /more than one wsa:Action/,
    ],
    ['SOAP 1.1', { change: (xml) => xml.replace(NS.soap, NS.soap11) }, /this is SOAP 1.1/],
    [
      'JSON as the content type',
      { headers: { 'Content-Type': 'application/json' } },
      /Content-Type is application\/json/,
    ],
    [
      'a body that is not what its coding says',
      { headers: { 'Content-Encoding': 'gzip' } },
      /cannot be inflated as gzip/,
    ],
  ])('fails on %s', async (_, answer, cause) => {
    const b = await facing(answer);
    const failed = { outcome: 'failed', cause: expect.stringMatching(cause) };
    const triggered = await b.client.find(call);
    expect([triggered, await b.latest()]).toMatchObject([failed, failed]);
    expect(triggered.response).toBeUndefined();
  });

  it.each([
    ['a missing RelatesTo', { change: (xml) => xml.replace(/<wsa:RelatesTo.*RelatesTo>/, '') }, 'no wsa:RelatesTo'],
    ['a missing action', { change: (xml) => xml.replace(/<wsa:Action.*?Action>/, '') }, 'no wsa:Action'],
    ['text/xml', { headers: { 'Content-Type': 'text/xml' } }, 'sent as text/xml'],
    ["another country's certificate", { country: 'NL' }, "went to DE, but the server's TLS certificate is of NL"],
  ])('remarks on %s', async (_, answer, remark) => {
    const b = await facing(answer);
    expect((await b.client.find(call)).outcome).toBe('success');
    expect((await b.latest()).b.remarks).toEqual([expect.stringContaining(remark)]);
    expect((await latestExchange(b)).text).toContain(remark);
  });

  it('passes over other relationships, and headers for other roles', async () => {
    const blocks =
      '<wsa:RelatesTo RelationshipType="urn:r">urn:x</wsa:RelatesTo><v:X xmlns:v="urn:v" soap:mustUnderstand="1" soap:role="urn:x"/>';
    const b = await facing({ change: adding(blocks) });
    await b.client.find(call);
    expect((await b.latest()).b).toMatchObject({ outcome: 'success', remarks: [] });
  });

  it('takes documents from a compressed MTOM answer, and journals it as it came', async () => {
    const send = (response, body) => response.end(gzipSync(body));
    const b = await facing({ sound: flow.retrieved.received, headers: { 'Content-Encoding': 'gzip' }, send });
    const { documents } = flow.retrieved.response;
    const { response } = await b.client.retrieve(
      call,
      documents.map(({ content: _, ...reference }) => reference),
    );
    expect(response.documents.map(({ content }) => content.toString())).toEqual(
      documents.map(({ content }) => content.toString()),
    );
    expect((await b.latest()).response.body).toMatch(/^H4sI/);
    expect((await latestExchange(b)).text).toContain(`ITI-39 ${ITI_39.title} response, as MTOM`);
  });

  it('journals as much of an answer as came', async () => {
    const b = await facing({ send: (response) => response.write('<soap', () => response.socket.end()) });
    await expect(b.client.find(call)).rejects.toThrow('closed after 5 bytes');
    expect(await b.latest()).toMatchObject({ outcome: 'failed', httpStatus: 200, response: { body: btoa('<soap') } });
  });

  it.each([
    [40, 'it found no cipher suite in common'],
    [70, 'it speaks neither TLS 1.2 nor TLS 1.3 (TLS alert protocol_version)'],
    [116, 'it demands a client certificate'],
  ])('puts the TLS alert %i in plain words', async (alert, cause) => {
    const server = createServer((socket) =>
      socket.once('data', () => socket.end(Buffer.from([21, 3, 3, 0, 2, 2, alert]))),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const url = new URL(`https://127.0.0.1:${server.address().port}`);
    const posted = new SoapClient(pair.pki.trust).post(
      url,
      soapRequest(url, FAULT),
      await pair.pki.credential('NL', 'tls'),
      10_000,
    );
    await expect(posted).rejects.toThrow(cause);
  });
});
