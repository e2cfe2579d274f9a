import { beforeAll, describe, expect, it } from 'vitest';
import { syslogFrame } from '../../../src/monitoring/audit/syslog.ts';
import { temporaryFolder } from '../../support/folders.ts';
import { closed, DeclaredAnswers } from '../../support/openapi.ts';
import { edited, entitledPatient, ownPair, usePair, wholeFlow } from '../../support/pair.ts';
import { sharedCertificates as certs } from '../../support/prepared.ts';
import { arrivals, resultsOf, sendSyslog } from './support.ts';

const pair = usePair({ certs, countries: ['ES'], syslogPort: 0 });
const frame = (xml) => syslogFrame(xml, new Date());
const AGREEING = { patient: 'agrees', professional: 'agrees', outcome: 'agrees' };
const page = (path) => pair.client.text(path);

const ownMessage = async ({ exchangeId }) =>
  (await pair.client.json('GET', `/api/exchanges/${exchangeId}/audit`)).at(-1).xml;
const changed = (xml, change) => edited({ body: Buffer.from(xml) }, change).body.toString();
const received = async (xml) => (await arrivals(pair, 1, () => sendSyslog(pair, frame(xml))))[0];
const later = (ms) => (xml) =>
  xml.replace(/(?<=EventDateTime=")[^"]+/, (time) => new Date(Date.parse(time) + ms).toISOString());
const withoutQuery = (xml) => xml.replace(/<ParticipantObjectQuery>.*<\/ParticipantObjectQuery>/, '');

describe('a received audit message', () => {
  const seen = {};
  beforeAll(async () => {
    seen.call = { ...(await entitledPatient(pair.client)), ida: { nameId: 'dr.a@clinic' } };
    Object.assign(seen, await wholeFlow(pair.client, seen.call));
    seen.refused = await pair.client.find({ ...seen.call, patient: { ...seen.call.patient, accessCode: '111111' } });
    const [{ search }] = await pair.client.forCountry('ES').patients();
    seen.spanish = await pair.client.identify({ country: 'NL', countryA: 'ES', patient: search });
  });

  it.each(['identified', 'found', 'retrieved', 'refused', 'spanish'])(
    'is tied to its exchange, and agrees: %s',
    async (name) => {
      const xml = await ownMessage(seen[name]);
      const message = await received(xml);
      expect(message).toMatchObject({ exchangeId: seen[name].exchangeId, sender: { country: 'NL' }, findings: [] });
      expect(resultsOf(message)).toEqual(AGREEING);
      const content = await pair.client.send('GET', `/api/audit-messages/${message.sequence}/content`);
      expect(Buffer.from(await content.arrayBuffer())).toEqual(Buffer.from(`\uFEFF${xml}`));
    },
  );

  const CHANGES = [
    ['patient', (xml) => xml.replaceAll(seen.call.patient.id, 'Z123456789')],
    ['patient', (xml) => xml.replace(/\^\^\^&amp;[\d.]+/, '^^^&amp;1.2.3')],
    ['professional', (xml) => xml.replaceAll('dr.a@clinic', 'dr.&lt;b&gt;')],
    ['professional', (xml) => xml.replace('UserID="dr.a@clinic"', 'UserID="dr.a"')],
    ['outcome', (xml) => xml.replace(/(?<=Indicator=")\d+/, (indicator) => (indicator === '0' ? '8' : '0'))],
  ];
  it.each(['identified', 'found', 'retrieved', 'refused'])('shows just where it disagrees: %s', async (name) => {
    const xml = await ownMessage(seen[name]);
    const sent = Buffer.concat(CHANGES.map(([, change]) => frame(changed(xml, change))));
    const messages = await arrivals(pair, CHANGES.length, () => sendSyslog(pair, sent));
    expect(messages.map(resultsOf)).toEqual(CHANGES.map(([aspect]) => ({ ...AGREEING, [aspect]: 'disagrees' })));
    const { exchangeId } = seen[name];
    expect((await pair.client.json('GET', `/api/exchanges/${exchangeId}/audit-messages`)).slice(1)).toEqual(messages);
    const html = await page(`/exchanges/${exchangeId}`);
    for (const text of ['5 received audit messages disagree', 'Z123456789', 'dr.&lt;b&gt;'])
      expect(html).toContain(text);
  });

  it('is tied from a clock that is a little off, and by the patient where it has no query', async () => {
    const xml = await ownMessage(seen.found);
    expect(await received(changed(xml, later(20_000)))).toMatchObject({
      exchangeId: seen.found.exchangeId,
      reason: 'this is the only ITI-38 exchange with its query within 60 s of its time',
    });
    expect((await received(changed(xml, withoutQuery))).reason).toMatch(
      /only ITI-38 exchange with its patient that starts exactly at its time/,
    );
  });

  it.each([
    [later(3_600_000), /has no ITI-38 exchange within 60 s/],
    [(xml) => xml.replace(/EventDateTime="[^"]+"/, 'EventDateTime="today"'), /no readable EventDateTime/],
    [(xml) => xml.replace(/EventDateTime="[^"]+"/, 'EventDateTime="9999-12-31T23:59:59Z"'), /has no ITI-38 exchange/],
    [(xml) => xml.replaceAll('ITI-38', 'ITI-18'), /names no transaction/],
    [
      (xml) => xml.replace(/(?<=<ParticipantObjectQuery>)[^<]+/, btoa('<Slot name="other"/>')),
      /no ITI-38 exchange with its query/,
    ],
    [(xml) => withoutQuery(xml).replaceAll(seen.call.patient.id, 'Z123456789'), /no ITI-38 exchange with its patient/],
  ])('is tied to none, and says why (%#)', async (change, reason) => {
    const message = await received(changed(await ownMessage(seen.found), change));
    expect([message.exchangeId, message.comparisons, message.reason]).toEqual([
      undefined,
      [],
      expect.stringMatching(reason),
    ]);
    expect(await page(`/audit/${message.sequence}`)).toContain('tied to no exchange');
  });

  it('is not guessed between equal exchanges, unless it has the message id', async () => {
    const call = await entitledPatient(pair.client);
    const [first, second] = [await pair.client.find(call), await pair.client.find(call)];
    const xml = await ownMessage(first);
    expect((await received(xml)).exchangeId).toBe(first.exchangeId);
    const { startedAt } = await pair.client.exchange(second.exchangeId);
    const early = xml.replace(/(?<=EventDateTime=")[^"]+/, new Date(Date.parse(startedAt) - 1).toISOString());
    expect((await received(early)).candidates).toHaveLength(2);
    const late = changed(xml, later(30_000));
    const message = await received(late);
    expect([message.exchangeId, message.candidates]).toEqual([undefined, [second.exchangeId, first.exchangeId]]);
    const detail = `<ParticipantObjectDetail type="securityheader" value="${btoa(`urn:uuid:${first.exchangeId}`)}"/>`;
    const named = changed(late, (text) => text.replace('</ParticipantObjectQuery>', `$&${detail}`));
    expect(await received(named)).toMatchObject({
      exchangeId: first.exchangeId,
      reason: expect.stringMatching(/message id/),
    });
  });
});

describe('the syslog port', () => {
  const sound = frame('<AuditMessage/>');

  it('names what it refuses, and goes on with the same connection', async () => {
    const sent = [
      frame('x'.repeat(2_000_000)),
      Buffer.from('5 hello'),
      frame('<AuditMessage>'),
      frame('<b/>'),
      frame('<!DOCTYPE a><a/>'),
      sound,
    ];
    const messages = await arrivals(pair, sent.length, () => sendSyslog(pair, Buffer.concat(sent)));
    const causes = [
      /larger than the limit of 1 MiB/,
      /no syslog message/,
      /no AuditMessage: malformed XML/,
      /root element is b/,
      /DTD/,
    ];
    expect(messages.map(({ problem }) => problem)).toEqual([
      ...causes.map((cause) => expect.stringMatching(cause)),
      undefined,
    ]);
    expect(messages.at(-1).findings).toHaveLength(3);
    for (const { sequence } of messages) expect(await page(`/audit/${sequence}`)).toContain('Download');
  });

  it.each([
    ['<85>1 - - - - - - <AuditMessage/>\n', undefined, /octet-counted/],
    ['500 <85>1', undefined, /ended after 5 of the 500 bytes/],
    [sound, 'untrusted', /the TLS certificate of the client/],
    [sound, 'expired', /expired/],
  ])('ends a connection that it cannot use, and takes the next (%#)', async (bytes, flaw, cause) => {
    const [refusal] = await arrivals(pair, 1, () => sendSyslog(pair, bytes, flaw));
    expect(refusal.problem).toMatch(cause);
    expect(await page(`/audit/${refusal.sequence}`)).toContain('refused');
    expect((await received('<AuditMessage/>')).problem).toBeUndefined();
  });

  it('lists a message that the validator would take for something else', async () => {
    for (const xml of [
      '<AuditMessage xmlns="http://hl7.org/fhir"/>',
      '<AuditMessage>\r\n--x\r\nContent-Type: a\r\n\r\n</AuditMessage>',
    ]) {
      expect((await received(xml)).findings).toContainEqual(expect.objectContaining({ severity: 'error' }));
    }
  });

  it('is listed in pages, as the OpenAPI file declares', async () => {
    const declared = new DeclaredAnswers(closed(await pair.client.json('GET', '/api/openapi.json')));
    const path = '/api/audit-messages?limit=1000';
    expect(await declared.differences('GET', path, await pair.client.send('GET', path))).toEqual([]);
    expect((await pair.client.json('GET', '/api/audit-messages?before=4&limit=2')).map((one) => one.sequence)).toEqual([
      3, 2,
    ]);
    expect(await page('/audit')).toContain('not tied');
  });

  it('keeps messages over a restart and a reset, until the evidence is reset', async () => {
    const options = { certs, countries: ['DE'], data: temporaryFolder(), syslogPort: 0 };
    const first = await ownPair(options);
    const before = await arrivals(first, 1, () => sendSyslog(first, sound));
    await first.stop();
    const { client } = await ownPair(options);
    await client.reset();
    expect(await client.json('GET', '/api/audit-messages')).toEqual(before);
    await client.reset({ evidence: true });
    expect(await client.json('GET', '/api/audit-messages')).toEqual([]);
  });

  it('is off by default', async () => {
    const { client, syslogUrl } = await ownPair({ certs, countries: ['DE'] });
    expect(syslogUrl).toBeUndefined();
    await expect(client.json('GET', '/api/audit-messages')).rejects.toThrow(/--syslog-port/);
    expect(await client.text('/audit')).toContain('--syslog-port');
  });
});
