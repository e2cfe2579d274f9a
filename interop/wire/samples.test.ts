import { randomUUID, X509Certificate } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fixedClock, MINUTE } from '../../src/base/clock.ts';
import { readAnswer } from '../../src/gateway/initiating/answer.ts';
import { decode, endpointPath } from '../../src/ihe/transaction.ts';
import { ITI_38, ITI_39, ITI_41, ITI_55 } from '../../src/ihe/transactions.ts';
import { TrustStore } from '../../src/pki/trust.ts';
import { attribute } from '../../src/saml/claims.ts';
import { AssertionVerifier } from '../../src/saml/verify.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { NS } from '../../src/xml/namespaces.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { post, usePair } from '../../test/support/pair.ts';
import { sample, sharedPath } from '../support/shared.ts';

const pair = usePair();
const some = (count) => Array.from({ length: count }, () => ({}));

/** Samples that are bare bodies get an envelope. */
function entityOf(file: string, { action }) {
  const body = sample(`wire/${file}`);
  const root = file.endsWith('.txt') ? undefined : parseXml(body);
  if (!root || root.name === 'Envelope') return { body };
  const id = `<MessageID xmlns="${NS.wsa}">urn:uuid:${randomUUID()}</MessageID>`;
  const header = `<s:Header><Action xmlns="${NS.wsa}">${action}</Action>${id}</s:Header>`;
  return {
    body: Buffer.from(`<s:Envelope xmlns:s="${NS.soap}">${header}<s:Body>${root.source}</s:Body></s:Envelope>`),
  };
}

const REQUESTS = [
  ['denmark/iti55-envelope.xml', ITI_55, { subjectIds: [{ root: '1.2.208.176.1.2' }] }],
  [
    'denmark/iti39-envelope.xml',
    ITI_39,
    { documents: [{ homeCommunityId: undefined, repositoryUniqueId: '1.2.208.176.7.2.3' }] },
  ],
  ['germany/PRPA_IN201305UV02_298.xml', ITI_55, { subjectIds: [{ extension: 'X114428538' }, { extension: 'A2C4E6' }] }],
  ['germany/AdhocQueryRequestPSA.xml', ITI_38, { returnType: 'LeafClass', slots: some(3) }],
  ['germany/RetrieveDocumentSetRequest.xml', ITI_39, { documents: some(2) }],
  ['germany/ProvideAndRegisterDocumentSetRequest.xml', ITI_41, { documents: [{ content: expect.any(Buffer) }] }],
  ['ipf/iti55-sample-request.xml', ITI_55, { subjectIds: some(2) }],
  ['norway/iti38-envelope.xml', ITI_38, { queryId: 'urn:uuid:14d4debf-8f97-4251-9a74-a90016b0af0d' }],
  [
    'norway/iti39-request-mtom.txt',
    ITI_39,
    { documents: [{ documentUniqueId: '4955f740-0be2-49f3-9e67-039f0a00ad6c' }] },
  ],
  ['openncp/iti55-request.xml', ITI_55, { subjectIds: [{ extension: expect.any(String) }] }],
  ['openncp/iti38-request.xml', ITI_38, { slots: [{ values: ["'041082-995W^^^&2.16.17.710.811&ISO'"] }, {}, {}] }],
  ['openncp/iti41-request.xml', ITI_41, { documents: [{ content: expect.any(Buffer) }] }],
];

const RESPONSES = [
  [
    'germany/PRPA_IN201306UV02.xml',
    ITI_55,
    { outcome: 'success', response: { patients: [{ family: expect.any(String) }] } },
  ],
  [
    'germany/PRPA_IN201306UV02_4.xml',
    ITI_55,
    { errorCode: 'ERROR_PI_NO_MATCH', response: { reason: 'AnswerNotAvailable' } },
  ],
  [
    'germany/PRPA_IN201306UV02_45.xml',
    ITI_55,
    { errorCode: 'ERROR_PI_GENERIC', response: { reason: 'InsufficientRights' } },
  ],
  ['ipf/iti55-sample-response.xml', ITI_55, { outcome: 'success' }],
  [
    'germany/AdhocQueryResponsePSA.xml',
    ITI_38,
    { response: { entries: Array(2).fill({ classCode: { code: '60591-5' } }) } },
  ],
  [
    'germany/AdhocQueryResponseEPED.xml',
    ITI_38,
    { response: { entries: Array(2).fill({ author: { person: 'Manfred Lapp' } }) } },
  ],
  ['germany/AdhocQueryResponse_031.xml', ITI_38, { outcome: 'refused', errorCode: 'ERROR_NO_CONSENT' }],
  ['germany/RetrieveDocumentSetResponse.xml', ITI_39, { outcome: 'success', response: { documents: some(2) } }],
  ['germany/ProvideAndRegisterDocumentSetResponse.xml', ITI_41, { outcome: 'success' }],
];

const GENUINE = 'denmark/header-ida-trc.unindented.xml';
const REFUSED_HEADERS = [
  ['denmark/header-ida-trc.xml', '2025-07-26T12:00:00Z', /the IdA is not validly signed: the signature value/],
  ['denmark/header-finnish-ida.xml', undefined, /the IdA is not validly signed/],
  ['openncp/epsos-ida-2010.xml', undefined, /the request has no IdA/],
];

/** Verifies with the sample's own signer as the only trusted one, at its own time. */
function verify(file: string, now?: string) {
  const root = parseXml(sample(`wire/${file}`));
  const security = root.find('wsse:Security') ?? parseXml(`<Security xmlns="${NS.wsse}">${root.source}</Security>`);
  const signer = new X509Certificate(Buffer.from(root.descendants('ds:X509Certificate')[0].text, 'base64'));
  const clock = fixedClock(now ?? security.children[0].attr('IssueInstant'));
  return new AssertionVerifier(new TrustStore([signer]), clock, MINUTE).verify(security, { trc: file.includes('trc') });
}

describe("other implementations' messages", () => {
  it('are all covered here', () => {
    const files = readdirSync(sharedPath('samples/wire'), { recursive: true }).filter((file) =>
      /\.(xml|txt)$/.test(file),
    );
    expect(files.sort()).toEqual(
      [GENUINE, ...[...REQUESTS, ...RESPONSES, ...REFUSED_HEADERS].map(([file]) => file)].sort(),
    );
  });

  it.each(REQUESTS)(
    '%s is read, and country A refuses it for want of an eHDSI IdA',
    async (file, transaction, expected) => {
      const entity = entityOf(file, transaction.request);
      expect(decode(transaction.request, new SoapMessage(entity))).toMatchObject(expected);
      const contentType = file.endsWith('.txt') ? 'multipart/related' : undefined;
      const answer = await post(pair, { ...entity, contentType }, endpointPath(transaction.endpoint));
      expect(readAnswer(transaction, answer.status, answer.entity).errorCode).toMatch(/_MISSING_REQUIRED_FIELDS$/);
      expect((await pair.client.exchanges({ limit: 1 }))[0].cause).toMatch(/has no (IdA|wsse:Security)/);
    },
  );

  it.each(RESPONSES)('%s is understood by country B', (file, transaction, expected) => {
    expect(readAnswer(transaction, 200, entityOf(file, transaction.response))).toMatchObject(expected);
  });

  it("OpenNCP's signed IdA and TRC are accepted", () => {
    const { ida, trc } = verify(GENUINE, '2025-07-26T12:00:00Z');
    expect([ida.signer.country, trc.claims.idaId]).toEqual(['DK', ida.claims.id]);
    expect(attribute(trc.claims, 'subjectId')).toMatch(/\^\^\^&[\d.]+&ISO$/);
  });

  it.each(REFUSED_HEADERS)('%s is refused for a stated reason', (file, now, reason) => {
    expect(() => verify(file, now)).toThrow(reason);
  });
});

it.each(readdirSync(sharedPath('samples/trigger'), { recursive: true }).filter((file) => file.endsWith('.json')))(
  "gematik's trigger request %s is taken, but for its placeholder profiles",
  async (file) => {
    const [, first, rest] = /\/(\w)(\w+?)Request/.exec(file);
    const text = sample(`trigger/${file}`).toString();
    const profiles = ['idaDefault', 'trcDefault'];
    const body = text.replace(
      /"profileName": "(\w*)"/g,
      (_, name) => `"profileName": "${profiles[Number(/trc/i.test(name))]}"`,
    );
    const response = await pair.client.send(
      'POST',
      `/rest/triggerInterface/${first.toLowerCase()}${rest}`,
      Buffer.from(body),
    );
    expect(await response.json()).toMatchObject({ responseReceived: { statusLine: '200 OK' } });
  },
);
