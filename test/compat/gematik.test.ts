import { expect, test } from 'vitest';
import { triggerFields } from '../../src/client/trigger.ts';
import { forGematik } from '../../src/compat/trigger-copy.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { NS } from '../../src/xml/namespaces.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { entitledPatient, ownPair, usePair, wholeFlow } from '../support/pair.ts';

const pair = usePair({ compat: 'gematik' });
const decoded = (base64) => Buffer.from(base64, 'base64');

async function retrieval(client) {
  const call = await entitledPatient(client);
  const { entries } = (await client.find(call)).response;
  const [documentUniqueId, additionalDocumentUniqueId] = entries.map(({ uniqueId }) => uniqueId);
  const fields = { repositoryUniqueId: entries[0].repositoryUniqueId, documentUniqueId, additionalDocumentUniqueId };
  const report = await client.json('POST', '/rest/triggerInterface/retrieveDocument', {
    ...triggerFields(call),
    ...fields,
  });
  const [{ id }] = await client.exchanges({ limit: 1 });
  return { ...report, wire: await client.exchange(id) };
}

test('the copies are plain SOAP 1.1 with a bare PDF, while the wire stays SOAP 1.2 with MTOM and a CDA', async () => {
  const { requestSend, responseReceived, wire } = await retrieval(pair.client);
  const request = parseXml(decoded(requestSend.messageContent.httpBody));
  const body = decoded(responseReceived.messageContent.httpBody);
  const response = parseXml(body);
  expect([request.namespace, response.namespace]).toEqual([NS.soap11, NS.soap11]);
  const [cda, pdf] = response.descendants('xds:DocumentResponse');
  expect(decoded(pdf.value('Document')).toString('latin1', 0, 5)).toBe('%PDF-');
  expect([cda.value('mimeType'), pdf.value('mimeType')]).toEqual(['text/xml', 'application/pdf']);
  expect(decoded(responseReceived.messageContent.httpHeader).toString()).toContain(
    `[Content-Type:"text/xml; charset=UTF-8", Content-Length:"${body.length}", `,
  );

  const sent = new SoapMessage({ body: decoded(wire.response.body) });
  const [level3, level1] = sent.payload.descendants('xds:Document').map(sent.binary);
  expect([sent.mtom, sent.envelope.namespace, parseXml(level1).name]).toEqual([true, NS.soap, 'ClinicalDocument']);
  expect(decoded(cda.value('Document')).equals(level3)).toBe(true);
  const assertions = (envelope) => envelope.descendants('saml:Assertion').map(({ source }) => source);
  expect(assertions(request)).toEqual(assertions(new SoapMessage({ body: decoded(wire.request.body) }).envelope));
  expect(assertions(request)).toHaveLength(2);
});

test('without the setting, the copies are the bytes that crossed the wire', async () => {
  const { requestSend, responseReceived, wire } = await retrieval((await ownPair()).client);
  expect(requestSend.messageContent.httpBody).toBe(wire.request.body);
  expect(responseReceived.messageContent.httpBody).toBe(wire.response.body);
});

test('a fault becomes a SOAP 1.1 fault', async () => {
  const call = await entitledPatient(pair.client);
  const { fault } = await pair.client.identify({ ...call, ida: { signer: 'FR' } });
  expect(fault).toMatchObject({ code: 'Client', subcode: 'Invalid Security Token' });
});

test("another gateway's payload takes along the namespaces that its envelope declares", () => {
  const envelope = `<e:Envelope xmlns:e="${NS.soap}" xmlns:v3="${NS.hl7}"><e:Body><v3:a type="v3:II"/></e:Body></e:Envelope>`;
  const { body } = forGematik({ startLine: '', headers: [], body: Buffer.from(envelope) });
  expect(parseXml(parseXml(body).find('Body').children[0].source).namespace).toBe(NS.hl7);
});

test('what is not SOAP keeps its body, and no header can break the line', () => {
  const body = Buffer.from('<html>Bad gateway');
  const copy = forGematik({ startLine: '', headers: [['Via', 'a, "b, c"']], body });
  expect(copy).toEqual({ header: '[Via:"a, b, c"]', body });
});

test('the warehouse shows only the known use cases, each at the time it ended', async () => {
  await pair.client.reset({ evidence: true });
  await pair.client.inject({ kind: 'delay', ms: 50 });
  await wholeFlow(pair.client, await entitledPatient(pair.client));
  const rows = (query) =>
    pair.client.json('GET', `/data/api/v1/testsolbde/NCPeH?${query}`, undefined, { Authorization: 'Bearer any' });
  const [channel, { startedAt, durationMs }] = await pair.client.json('GET', '/api/performance/records');
  const end = new Date(Date.parse(startedAt) + durationMs).toISOString();
  expect(channel.useCase).toBe('NCPeH.UC_VAU1');
  expect((await rows('')).map(({ usecase }) => usecase)).toEqual(['NCPeH.UC_1', 'NCPeH.UC_2', 'NCPeH.UC_3']);
  expect(await rows(`from=${end}&until=${end}`)).toMatchObject([{ timestamp: end, duration: durationMs }]);
  expect(await rows(`until=${startedAt}`)).toEqual([]);
});
