import { createHash } from 'node:crypto';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { readAnswer } from '../../src/gateway/initiating/answer.ts';
import { endpointPath } from '../../src/ihe/transaction.ts';
import { ITI_38, ITI_39, ITI_55 } from '../../src/ihe/transactions.ts';
import { referenceTo } from '../../src/ihe/xca/retrieve.ts';
import { Documents } from '../../src/national/documents.ts';
import { header } from '../../src/soap/http-message.ts';
import { pack, unpack } from '../../src/soap/mtom.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { NS } from '../../src/xml/namespaces.ts';
import { edited, entitledPatient, post, usePair, wholeFlow } from '../support/pair.ts';

const pair = usePair();
let call: Awaited<ReturnType<typeof entitledPatient>>;
let flow: Awaited<ReturnType<typeof wholeFlow>>;
beforeAll(async () => {
  call = await entitledPatient(pair.client);
  flow = await wholeFlow(pair.client, call);
});

async function answerTo(transaction, entity, path = endpointPath(transaction.endpoint)) {
  const { status, entity: received } = await post(pair, entity, path);
  return { status, ...readAnswer(transaction, status, received) };
}

describe('the messages of a flow', () => {
  it('pitfall 8: name the action in the content type, and have no SOAPAction', async () => {
    const { request } = await pair.client.exchange(flow.found.exchangeId);
    expect(header(request, 'Content-Type')).toBe(
      `application/soap+xml; charset=UTF-8; action="${ITI_38.request.action}"`,
    );
    expect(header(request, 'SOAPAction')).toBeUndefined();
  });

  it('are related by WS-Addressing, and ITI-39 is MTOM both ways', () => {
    const [request, response] = [flow.retrieved.sent, flow.retrieved.received].map((entity) => new SoapMessage(entity));
    expect([response.action, response.relatesTo]).toEqual([ITI_39.response.action, request.messageId]);
    expect([request.mtom, response.mtom]).toEqual([true, true]);
  });

  it('list the size and hash of what is then retrieved', () => {
    const digests = flow.retrieved.response.documents.map(({ content }) => ({
      size: content.length,
      hash: createHash('sha1').update(content).digest('hex'),
    }));
    expect(digests).toHaveLength(2);
    expect(flow.found.response.entries).toMatchObject(digests);
  });

  it('are journalled with the very headers that the other side received', async () => {
    const { response } = await post(pair, flow.found.sent);
    const [{ id }] = await pair.client.exchanges({ limit: 1 });
    expect((await pair.client.exchange(id)).response).toEqual({ ...response, body: response.body.toString('base64') });
  });

  it('pitfall 1: have a status and no result quantities in the queryAck of a refusal', async () => {
    const { received } = await pair.client.identify({ ...call, patient: { id: 'Z999999999', accessCode: 'ABC123' } });
    const queryAck = new SoapMessage(received).payload.find('controlActProcess/queryAck');
    expect(queryAck.children.map(({ name }) => name)).toEqual(['queryId', 'statusCode', 'queryResponseCode']);
  });
});

describe('country A takes', () => {
  const query = () => flow.found.sent;
  const certificateAttached = () => {
    const [, certificate] = /X509Certificate>([^<]+)/.exec(query().body.toString());
    const include = `<xop:Include xmlns:xop="${NS.xop}" href="cid:seal"/>`;
    const attachment = {
      contentId: 'seal',
      mediaType: 'application/octet-stream',
      bytes: Buffer.from(certificate, 'base64'),
    };
    return pack(query().body.toString().replaceAll(certificate, include), ITI_38.request.action, [attachment]);
  };

  it.each([
    ['pitfall 8: a content type without an action', () => ({ body: query().body })],
    ['pitfall 9: a byte order mark', () => edited(query(), (xml) => `\uFEFF${xml}`)],
    ['UTF-16', () => ({ body: Buffer.from(`\uFEFF${query().body}`, 'utf16le') })],
    ['other prefixes', () => edited(query(), (xml) => xml.replace(/(<\/?|xmlns:| )soap(?=[:=])/g, '$1env'))],
    ['a vendor header', () => edited(query(), (xml) => xml.replace('<wsa:Action', '<v:Trace xmlns:v="urn:v"/>$&'))],
    [
      'a mandatory header that is meant for someone else',
      () =>
        edited(query(), (xml) =>
          xml.replace(
            '<wsa:Action',
            `<v:X xmlns:v="urn:v" soap:mustUnderstand="1" soap:role="${NS.soap}/role/none"/>$&`,
          ),
        ),
    ],
    ['pitfall 7: the certificate as an attachment', certificateAttached],
  ])('%s', async (_, make) => {
    expect((await answerTo(ITI_38, make())).response?.entries).toHaveLength(2);
  });

  it('pitfall 5: ITI-39 without MTOM, without a community, and at a path with a trailing slash', async () => {
    const plain = edited({ body: unpack(flow.retrieved.sent).root.body }, (xml) =>
      xml.replace(/<xds:HomeC.*?Id>urn.*?Id>/g, ''),
    );
    expect((await answerTo(ITI_39, plain, `${endpointPath('XCA')}/`)).response.documents).toHaveLength(2);
  });
});

describe('country A answers with a fault, and carries on, for', () => {
  const query = (change) => () => edited(flow.found.sent, change);
  const raw = (text) => () => ({ body: Buffer.from(text) });

  it.each([
    ['malformed XML', query((xml) => xml.slice(0, -20)), 400, /malformed XML: .*line 2/],
    ['no body', raw(''), 400, /the input is empty/],
    ['a DTD', raw('<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>'), 400, /a DTD \(DOCTYPE\) is not allowed/],
    ['no envelope', raw('<a/>'), 500, /expected a SOAP envelope/],
    [
      'an unknown action',
      query((xml) => xml.replace('CrossGatewayQuery<', 'Other<')),
      400,
      /urn:ihe:iti:2007:Other is not supported/,
    ],
    [
      'the body of another action',
      query((xml) => xml.replace('GatewayQuery<', 'GatewayRetrieve<')),
      400,
      /needs a RetrieveDocumentSetRequest/,
    ],
    [
      'a second Security header',
      query((xml) => xml.replace(/<wsse:Security.*Security>/s, '$&$&')),
      400,
      /more than one wsse:Security/,
    ],
    [
      'an overlong query value',
      query((xml) => xml.replace("('60591-5", `a${' '.repeat(1e6)};`)),
      400,
      /longer than the limit of 4096/,
    ],
    [
      'too many query values',
      query((xml) => xml.replace(/<rim:Value>.*?<\/rim:Value>/, '$&'.repeat(101))),
      400,
      /limit of 100 values/,
    ],
    [
      'an endless action',
      query((xml) => xml.replace('GatewayQuery<', `${'x'.repeat(1e6)}<`)),
      400,
      /^the action \S{1900,2000}…$/,
    ],
    ['deep nesting', raw('<a>'.repeat(100_000)), 400, /deeper than the limit of 100/],
    ['too many elements', raw(`<a>${'<b/>'.repeat(200_000)}</a>`), 400, /limit of 200000 elements/],
    ['too large a body', () => ({ body: Buffer.alloc(17 * 1024 * 1024, ' ') }), 413, /limit of 16 MiB/],
    ['SOAP 1.1', query((xml) => xml.replace(NS.soap, NS.soap11)), 500, /eHDSI uses SOAP 1.2/],
    [
      'a mandatory header that it does not know',
      query((xml) => xml.replace('<wsa:Action', '<v:X xmlns:v="urn:v" soap:mustUnderstand="true"/>$&')),
      500,
      /\{urn:v\}X is marked mustUnderstand/,
    ],
  ])('%s', async (_, make, status, reason) => {
    expect(await answerTo(ITI_38, make())).toMatchObject({ status, fault: { reason: expect.stringMatching(reason) } });
    expect((await answerTo(ITI_38, flow.found.sent)).outcome).toBe('success');
  });

  it('too many patient ids', async () => {
    const crowded = edited(flow.identified.sent, (xml) =>
      xml.replace(/<livingSubjectId>.*?<\/livingSubjectId>/, '$&'.repeat(1500)),
    );
    expect((await answerTo(ITI_55, crowded)).cause).toMatch(/limit of 100 values/);
  });

  it('an unknown path', async () => {
    const answer = await answerTo(ITI_55, flow.identified.sent, '/elsewhere');
    expect(answer).toMatchObject({ status: 404, errorCode: 'wsa:DestinationUnreachable' });
  });
});

describe('country A releases nothing', () => {
  it('for a query to another community', async () => {
    const foreign = edited(flow.found.sent, (xml) => xml.replace('<rim:AdhocQuery ', '$&home="urn:oid:2.999" '));
    expect((await answerTo(ITI_38, foreign)).errorCode).toBe('XDSUnknownCommunity');
  });

  it('for an access code that comes inside the KVNR', async () => {
    const patient = { id: `${call.patient.id}|${call.patient.accessCode}`, accessCode: 'x' };
    const { response } = await pair.client.identify({ ...call, patient }, { accessCodeRoot: '2.999' });
    expect(response).toMatchObject({ patients: [], reason: 'DemographicsQueryNotAllowed' });
  });

  it('for an assertion that inherits a flood of namespaces', async () => {
    const declarations = Array.from({ length: 10_000 }, (_, index) => ` xmlns:p${index}="urn:p"`).join('');
    const flooded = edited(flow.found.sent, (xml) => xml.replace('<soap:Envelope', `$&${declarations}`));
    expect((await answerTo(ITI_38, flooded)).errorCode).toBe('ERROR_PS_INCORRECT_FORMATTING');
  });

  it('of a summary that is replaced while the request is under way', async () => {
    const asking = await entitledPatient(pair.client);
    const [entry] = (await pair.client.find(asking)).response.entries;
    const { uniqueId } = await pair.client.generateEpka(asking.patient.id);
    const original = Documents.prototype.content;
    vi.spyOn(Documents.prototype, 'content').mockImplementationOnce(function (document) {
      this.remove(asking.patient.id, [uniqueId]);
      return original.call(this, document);
    });
    const { errorCode } = await pair.client.retrieve(asking, [
      referenceTo({ ...entry, uniqueId: `${uniqueId}^PS.XML` }),
    ]);
    expect(errorCode).toBe('ERROR_GENERIC_DOCUMENT_MISSING');
  });

  it('of an original document that is asked for behind a summary, and says why', async () => {
    const { uniqueId } = await pair.client.upload(call.patient.id, Buffer.from('%PDF-1.4'), {
      kind: 'discharge-report',
    });
    const summary = referenceTo(flow.found.response.entries[0]);
    const mixed = await pair.client.retrieve(call, [summary, { ...summary, documentUniqueId: `${uniqueId}^ORCD` }]);
    expect(mixed).toMatchObject({ outcome: 'partial', cause: expect.stringMatching(/belongs to another service/) });
  });

  it("for a query about another patient than the TRC's", async () => {
    const other = await entitledPatient(pair.client);
    const ids = ({ patient }) => `'${patient.id}|${patient.accessCode}`;
    const answer = await answerTo(
      ITI_38,
      edited(flow.found.sent, (xml) => xml.replace(ids(call), ids(other))),
    );
    expect(answer).toMatchObject({ errorCode: 'ERROR_PS_NOT_FOUND', response: { status: 'Success', entries: [] } });
  });

  it("of another patient's documents, even just after they were served", async () => {
    const { response } = await pair.client.retrieve(
      await entitledPatient(pair.client),
      flow.retrieved.response.documents,
    );
    expect(response).toMatchObject({ status: 'Failure', documents: [] });
  });

  it('for more documents than the limit, or those of another community', async () => {
    const [{ content: _, ...reference }] = flow.retrieved.response.documents;
    expect((await pair.client.retrieve(call, Array(101).fill(reference))).cause).toMatch(
      /101 documents; it may name 1 to 100/,
    );
    const foreign = await pair.client.retrieve(call, [{ ...reference, homeCommunityId: 'urn:oid:2.999' }]);
    expect(foreign.errorCode).toBe('XDSUnknownCommunity');
  });
});
