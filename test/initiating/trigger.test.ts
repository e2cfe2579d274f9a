import { describe, expect, it } from 'vitest';
import { MEMBER_COUNTRIES } from '../../src/base/countries.ts';
import { attribute, permissionsOf, readClaims } from '../../src/saml/claims.ts';
import { ATTRIBUTE, PERMISSION_PREFIX } from '../../src/saml/vocabulary.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { entitledPatient, ownPair, usePair } from '../support/pair.ts';

const pair = usePair();

const profile = (profileName, more = {}) => ({ assertionProperties: { profileName, ...more } });
const REQUEST = {
  baseParameter: { euCountryCode: 'nl', idaAssertionProfile: profile('idaVanDerMeer') },
  trcAssertionProfile: profile('trcVanDerMeer'),
  patientId: { kvnr: 'X110571344', kvnrAssigningAuthority: null },
  accessCode: 'ABC123',
  accessCodeAssigningAuthority: '1.2.276.0.76.4.298',
  xdsDocumentEntryClassCode: "('60591-5^^2.16.840.1.113883.6.1')",
  xdsDocumentEntryStatus: '',
};

async function trigger(operation, body, client = pair.client) {
  const response = await client.send('POST', `/rest/triggerInterface/${operation}`, body);
  return { status: response.status, json: await response.json() };
}

async function sent(operation, changes) {
  const { json } = await trigger(operation, { ...REQUEST, ...changes });
  const message = new SoapMessage({ body: Buffer.from(json.requestSend.messageContent.httpBody, 'base64') });
  return { payload: message.payload, claims: message.security.children.map(readClaims) };
}

describe('the trigger interface', () => {
  it('reports both messages as they crossed the wire, with no other member', async () => {
    const { json } = await trigger('findDocuments', REQUEST);
    const [{ id }] = await pair.client.exchanges({ limit: 1 });
    const { request, response } = await pair.client.exchange(id);
    const content = ({ headers, body }) => ({
      httpHeader: btoa(headers.map((pair) => pair.join(': ')).join('\r\n')),
      httpBody: body,
    });
    expect(json).toEqual({
      requestSend: {
        requestLine: `POST ${pair.soapUrl}/openncp-ws-server/services/XCA_Service`,
        messageContent: content(request),
      },
      responseReceived: { statusLine: '200 OK', messageContent: content(response) },
    });
  });

  it('passes every field of an identification on, malformed or not', async () => {
    const { payload } = await sent('identifyPatient', {
      patientId: { kvnr: '0<1>', kvnrAssigningAuthority: '2.999.1' },
      hcidNcpCountryA: '2.999.2',
      hcidNcpCountryB: '2.999.3',
      additionalLivingSubjectId: [{ root: '2.999.4', extension: '007' }],
      patientAddressCountry: 'FR',
    });
    const list = payload.find('controlActProcess/queryByParameter/parameterList');
    expect(list.findAll('livingSubjectId/value').map((id) => [id.attr('root'), id.attr('extension')])).toEqual([
      ['2.999.1', '0<1>'],
      ['1.2.276.0.76.4.298', 'ABC123'],
      ['2.999.4', '007'],
    ]);
    expect([payload.value('receiver/device/id/@root'), payload.value('sender/device/id/@root')]).toEqual([
      '2.999.2',
      '2.999.3',
    ]);
    expect(list.value('patientAddress/value/country')).toBe('FR');
  });

  it('adds query slots and a second document', async () => {
    const query = await sent('findDocuments', {
      slotEntries: [{ name: '$xdsdocumententryformatcode', value: "('f')" }],
    });
    expect(query.payload.findAll('rim:AdhocQuery/Slot').at(-1).attr('name')).toBe('$XDSDocumentEntryFormatCode');
    const ids = { repositoryUniqueId: '2.999', documentUniqueId: 'a', additionalDocumentUniqueId: 'b' };
    const { payload } = await sent('retrieveDocument', ids);
    expect(payload.children.map(({ text }) => text)).toEqual([
      'urn:oid:1.2.276.0.76.4.2912.999a',
      'urn:oid:1.2.276.0.76.4.2912.999b',
    ]);
  });

  it('applies every override of the assertions', async () => {
    const idaAssertionProfile = {
      ...profile('idaVanDerMeer', { deltaNotBefore: -5, deltaNotAfter: 7, purposeOfUse: 'EMERGENCY' }),
      structuralRole: '2261',
      permissions: [`${PERMISSION_PREFIX}PRD-004`],
      attributeStatements: [{ name: ATTRIBUTE.locality.toUpperCase(), value: 'Ward <3>' }],
    };
    const { claims } = await sent('findDocuments', {
      baseParameter: { euCountryCode: 'NL', idaAssertionProfile },
      trcAssertionProfile: { ...profile('trcVanDerMeer'), subjectId: 'wins', patientId: 'loses' },
    });
    const [ida, trc] = claims;
    const minutes = (time) => (Date.parse(time) - Date.parse(ida.issueInstant)) / 60_000;
    expect([minutes(ida.notBefore), minutes(ida.notOnOrAfter), ida.roleName]).toEqual([-5, 7, 'Dentists']);
    expect([attribute(ida, 'purposeOfUse'), attribute(ida, 'locality'), permissionsOf(ida)]).toEqual([
      'EMERGENCY',
      'Ward <3>',
      ['PRD-004'],
    ]);
    expect([attribute(trc, 'subjectId'), trc.idaId]).toEqual(['wins', ida.id]);
  });

  it.each([
    [{ patientId: {} }, 'patientId.kvnr', /^Missing value$/, 'null'],
    [{ accessCode: '' }, 'accessCode', /^Missing value$/, 'null'],
    [{ patientId: { kvnr: 'X'.repeat(21) } }, 'patientId.kvnr', /Longer than 20/, 'X'.repeat(21)],
    [
      { baseParameter: { ...REQUEST.baseParameter, euCountryCode: 'US' } },
      'baseParameter.euCountryCode',
      /not a country of the network/,
      'US',
    ],
    [
      { trcAssertionProfile: profile('nobody') },
      'trcAssertionProfile.assertionProperties.profileName',
      /Unknown profile/,
      'nobody',
    ],
    [{ slotEntries: [{ name: 'x', value: 'y' }] }, 'slotEntries.0.name', /Not one of/, 'x'],
  ])('names the field of an invalid request (%#)', async (changes, field, message, value) => {
    const violations = [{ field: `FindDocumentsRequest.${field}`, message: expect.stringMatching(message), value }];
    const expected = { status: 400, json: { title: 'Invalid request', status: 400, violations } };
    expect(await trigger('findDocuments', { ...REQUEST, ...changes })).toEqual(expected);
  });

  it('answers 400 to malformed JSON', async () => {
    const { status, json } = await trigger('identifyPatient', Buffer.from('{"a":'));
    expect([status, json.violations[0].message]).toEqual([400, expect.stringMatching(/malformed JSON/)]);
  });

  it('says why country A cannot be reached, and journals the attempt', async () => {
    const gone = await ownPair({ role: 'a' });
    await gone.stop();
    const { client } = await ownPair({ role: 'b', countryAUrl: gone.soapUrl });
    const { status, json } = await trigger('identifyPatient', REQUEST, client);
    expect([status, json]).toEqual([
      500,
      { errorMessage: expect.stringMatching(/no answer from country A at .*refused/) },
    ]);
    expect(await client.exchanges()).toMatchObject([{ outcome: 'failed', patientId: 'X110571344' }]);
  });

  it('has a professional for each of the 29 countries whom country A accepts', async () => {
    const { patient } = await entitledPatient(pair.client);
    const outcomes = {};
    await Promise.all(
      Object.keys(MEMBER_COUNTRIES).flatMap((c) => [pair.pki.credential(c, 'tls'), pair.pki.credential(c, 'seal')]),
    );
    for (const country of Object.keys(MEMBER_COUNTRIES)) {
      const { accessCode } = await pair.client.grant(patient.id, country);
      const { outcome, response } = await pair.client.identify({ country, patient: { ...patient, accessCode } });
      if (outcome !== 'success') outcomes[country] = response.reason;
    }
    expect(outcomes).toEqual({ BE: 'PolicyViolation' });
  }, 240_000);
});
