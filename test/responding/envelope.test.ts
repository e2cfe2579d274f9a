import { beforeAll, describe, expect, it } from 'vitest';
import { header } from '../../src/soap/http-message.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { validate } from '../../src/validation/validate.ts';
import { NS } from '../../src/xml/namespaces.ts';
import { edited, entitledPatient, post, usePair } from '../support/pair.ts';

const pair = usePair();
let query: { contentType: string; body: Buffer };
beforeAll(async () => {
  query = (await pair.client.find(await entitledPatient(pair.client))).sent;
});

const element = (name) => new RegExp(`<${name}[ >].*?</${name}>`, 's');
const without = (name) => (xml) => xml.replace(element(name), '');
const twice = (name) => (xml) => xml.replace(element(name), '$&$&');
const adding = (blocks) => (xml) => xml.replace('<wsa:Action', `${blocks}$&`);
const endpoint = (name, address = `${NS.wsa}/anonymous`) =>
  `<wsa:${name}><wsa:Address>${address}</wsa:Address></wsa:${name}>`;
const security = (role, content = '') =>
  `<s:Security xmlns:s="${NS.wsse}" soap:role="${role}" soap:mustUnderstand="1">${content}</s:Security>`;
const ASSERTION = `<Assertion xmlns="${NS.saml}"/>`;
const NEXT = `${NS.soap}/role/next`;

async function faultFor(entity) {
  const { status, response, entity: answer } = await post(pair, entity);
  const { payload, envelope, action } = new SoapMessage(answer);
  const codes = (payload.find('Code')?.descendants('Value') ?? []).map(({ text }) => text).join(' ');
  return { status, codes, response, payload, envelope, action, findings: (await validate(answer.body)).findings };
}

const errorsIn = async ({ body }) => (await validate(body)).findings.filter(({ severity }) => severity === 'error');

const REQUIRED = 'soap:Sender wsa:MessageAddressingHeaderRequired';
const INVALID = 'soap:Sender wsa:InvalidAddressingHeader';
const REPEATED = `${INVALID} wsa:InvalidCardinality`;
const ASYNCHRONOUS = `${INVALID} wsa:OnlyAnonymousAddressSupported`;

describe('country A refuses, and validate reports', () => {
  it.each([
    ['no MessageID', without('wsa:MessageID'), REQUIRED, 'wsa:MessageID'],
    ['no Action', without('wsa:Action'), REQUIRED, 'wsa:Action'],
    ['no Header', without('soap:Header'), REQUIRED, 'wsa:Action'],
    [
      'a MessageID for another role',
      (xml) => xml.replace('<wsa:MessageID', '$& soap:role="urn:x"'),
      REQUIRED,
      'wsa:MessageID',
    ],
    ['an empty MessageID', (xml) => xml.replace(/(?<=<wsa:MessageID>)[^<]*/, ' '), INVALID, 'wsa:MessageID'],
    ...['To', 'Action', 'MessageID', 'ReplyTo'].map((name) => [
      `two ${name}`,
      twice(`wsa:${name}`),
      REPEATED,
      `wsa:${name}`,
    ]),
    ...['From', 'FaultTo'].map((name) => [`two ${name}`, adding(endpoint(name).repeat(2)), REPEATED, `wsa:${name}`]),
    ['a ReplyTo without an address', without('wsa:Address'), `${INVALID} wsa:MissingAddressInEPR`, 'wsa:ReplyTo'],
    ['a ReplyTo elsewhere', (xml) => xml.replace(`${NS.wsa}/anonymous`, 'urn:x'), ASYNCHRONOUS, 'wsa:ReplyTo'],
    ['a FaultTo elsewhere', adding(endpoint('FaultTo', 'urn:x')), ASYNCHRONOUS, 'wsa:FaultTo'],
  ])('%s', async (_, change, codes, problemHeader) => {
    const broken = edited(query, change);
    const fault = await faultFor(broken);
    expect(fault).toMatchObject({ status: 400, codes, action: `${NS.wsa}/fault`, findings: [] });
    expect(fault.payload.value('Detail/wsa:ProblemHeaderQName')).toBe(problemHeader);
    expect(await errorsIn(broken)).toContainEqual(expect.objectContaining({ rule: 'SOAP-ADDRESSING' }));
  });

  const headerLast = (xml) => xml.replace(/(<soap:Header>.*<\/soap:Header>)(<soap:Body>.*<\/soap:Body>)/s, '$2$1');
  it.each([
    ['a Header after the Body', headerLast, 'SOAP-ENVELOPE'],
    ['two Headers', (xml) => xml.replace('<soap:Body>', '<soap:Header/>$&'), 'SOAP-ENVELOPE'],
    ['two Bodies', (xml) => xml.replace('</soap:Body>', '$&<soap:Body/>'), 'SOAP-ENVELOPE'],
    ['an element after the Body', (xml) => xml.replace('</soap:Body>', '$&<v:X xmlns:v="urn:v"/>'), 'SOAP-ENVELOPE'],
    ['text in the Body', (xml) => xml.replace('</soap:Body>', 'text$&'), 'SOAP-ENVELOPE'],
    ['a header without a namespace', adding('<X/>'), 'SOAP-ENVELOPE'],
    ['mustUnderstand="yes"', adding('<v:X xmlns:v="urn:v" soap:mustUnderstand="yes"/>'), 'SOAP-ENVELOPE'],
    ['relay="maybe"', adding('<v:X xmlns:v="urn:v" soap:relay="maybe"/>'), 'SOAP-ENVELOPE'],
    ['a processing instruction', adding('<?x y?>'), 'SOAP-ENVELOPE'],
    [
      'an encodingStyle on the Body',
      (xml) => xml.replace('<soap:Body', '$& soap:encodingStyle="urn:x"'),
      'SOAP-ENVELOPE',
    ],
    ['an attribute without a namespace', (xml) => xml.replace('<soap:Envelope', '$& id="1"'), 'SOAP-ENVELOPE'],
    ['two Security headers', twice('wsse:Security'), 'SOAP-SECURITY'],
    [
      'a second one that spells out the default role',
      adding(security(`${NS.soap}/role/ultimateReceiver`)),
      'SOAP-SECURITY',
    ],
    ['assertions in the headers of both our roles', adding(security(NEXT, ASSERTION)), 'SOAP-SECURITY'],
  ])('%s', async (_, change, rule) => {
    const broken = edited(query, change);
    expect(await faultFor(broken)).toMatchObject({ status: 400, codes: 'soap:Sender', findings: [] });
    expect(await errorsIn(broken)).toContainEqual(expect.objectContaining({ rule }));
  });

  it('mandatory headers that are not known, each by its name', async () => {
    const blocks = `<v:X xmlns:v="urn:v" soap:mustUnderstand="1" soap:role="${NEXT}"/><wsa:Y soap:mustUnderstand="true"/>`;
    const broken = edited(query, adding(blocks));
    const fault = await faultFor(broken);
    expect(fault).toMatchObject({ status: 500, codes: 'soap:MustUnderstand', action: `${NS.wsa}/soap/fault` });
    const named = fault.envelope.findAll('Header/NotUnderstood').map((one) => [one.attr('qname'), one.attr('xmlns:h')]);
    expect(named).toEqual([
      ['h:X', 'urn:v'],
      ['h:Y', NS.wsa],
    ]);
    expect(await errorsIn(broken)).toMatchObject(Array(2).fill({ rule: 'SOAP-MUST-UNDERSTAND' }));
  });

  it('an unknown action', async () => {
    const broken = edited(query, (xml) => xml.replace('CrossGatewayQuery<', 'Other<'));
    const { codes, payload } = await faultFor(broken);
    expect(codes).toBe('soap:Sender wsa:ActionNotSupported');
    expect(payload.value('Detail/wsa:ProblemAction/Action')).toBe('urn:ihe:iti:2007:Other');
    expect(await errorsIn(broken)).toMatchObject([{ rule: 'SOAP-ADDRESSING' }]);
  });

  it.each(['text/xml', 'application/soap+xml'])(
    'SOAP 1.1 as %s, in a fault that its sender can read',
    async (contentType) => {
      const broken = edited({ ...query, contentType }, (xml) => xml.replace(NS.soap, NS.soap11));
      const { status, response, envelope, payload } = await faultFor(broken);
      expect([status, header(response, 'Content-Type'), envelope.namespace]).toEqual([
        500,
        'text/xml; charset=UTF-8',
        NS.soap11,
      ]);
      expect(payload.children[0].text).toBe('soap11:VersionMismatch');
      expect(envelope.value('Header/soap:Upgrade/SupportedEnvelope/@qname')).toBe('soap:Envelope');
      expect(await errorsIn(broken)).toMatchObject([{ rule: 'SOAP-VERSION' }]);
    },
  );

  it('an envelope of no known version', async () => {
    const broken = edited(query, (xml) => xml.replace(NS.soap, 'urn:soap:2'));
    const { status, codes, envelope } = await faultFor(broken);
    expect([status, codes]).toEqual([500, 'soap:VersionMismatch']);
    expect(envelope.find('Header/Upgrade/SupportedEnvelope')).toBeDefined();
    await expect(validate(broken.body)).rejects.toThrow('the root element is Envelope in urn:soap:2');
  });
});

describe('country A serves, and validate passes', () => {
  it.each([
    ['a Security header for another role before ours', adding(security('urn:proxy', ASSERTION))],
    ['an empty one for the next node', adding(security(NEXT))],
    ['ours for the next node', (xml) => xml.replace('<wsse:Security', `$& soap:role="${NEXT}"`)],
    ['an Action for another role', adding('<wsa:Action soap:role="urn:proxy">urn:x</wsa:Action>')],
    ['a mandatory header for another role', adding('<v:X xmlns:v="urn:v" soap:mustUnderstand="1" soap:role="urn:x"/>')],
    ['an id on the Body', (xml) => xml.replace('<soap:Body', '$& xmlns="urn:v" xmlns:u="urn:u" u:Id="b"')],
    ['no To and no ReplyTo', (xml) => without('wsa:To')(without('wsa:ReplyTo')(xml))],
    ['padded text', (xml) => xml.replace(/(<wsa:(?:Action|Address|MessageID)[^>]*>)([^<]*)/g, '$1\n $2\n')],
  ])('%s', async (_, change) => {
    const changed = edited(query, change);
    expect((await post(pair, changed)).text).toContain('ExtrinsicObject');
    expect(await errorsIn(changed)).toEqual([]);
  });
});

it("addressing headers in the namespace of OpenNCP's ITI-39 are read, with a remark and a warning", async () => {
  const changed = edited(query, (xml) => xml.replace(`xmlns:wsa="${NS.wsa}`, '$&/anonymous'));
  const { text, entity } = await post(pair, changed);
  expect(text).toContain('ExtrinsicObject');
  expect(new SoapMessage(entity).relatesTo).toBe(new SoapMessage(query).messageId);
  const message = expect.stringContaining('Put the addressing headers into the namespace');
  expect((await validate(changed.body)).findings).toMatchObject([{ severity: 'warning', message }]);
  const [{ id }] = await pair.client.exchanges({ limit: 1 });
  expect((await pair.client.exchange(id)).a.remarks).toContainEqual(message);
});

it('assertions for another role release nothing', async () => {
  const changed = edited(query, (xml) => xml.replace('<wsse:Security', '$& soap:role="urn:proxy"'));
  expect((await post(pair, changed)).text).toContain('ERROR_PS_MISSING_REQUIRED_FIELDS');
  expect(await errorsIn(changed)).toMatchObject([{ rule: 'SOAP-SECURITY' }]);
});

describe('the content type', () => {
  it.each(['application/json', 'text/xml', 'application/xml', 'multipart/form-data', ''])(
    '"%s" gets 415',
    async (contentType) => {
      const { status, response } = await faultFor({ ...query, contentType });
      expect([status, header(response, 'Accept')]).toEqual([415, 'application/soap+xml, multipart/related']);
    },
  );

  it('of the root part of an MTOM package has to be XML too', async () => {
    const packed = (type) => ({
      contentType: 'multipart/related; boundary=b',
      body: Buffer.from(`--b\r\nContent-Type: ${type}\r\n\r\n${query.body}\r\n--b--\r\n`),
    });
    expect((await post(pair, packed('application/xop+xml'))).text).toContain('ExtrinsicObject');
    expect(await faultFor(packed('application/json'))).toMatchObject({ status: 400, codes: 'soap:Sender' });
    await expect(validate(packed('application/json').body)).rejects.toThrow('root part is application/json');
  });

  it('may be in any letter case, but may not name another action', async () => {
    expect((await post(pair, { ...query, contentType: 'Application/SOAP+XML ;action=""' })).status).toBe(200);
    const { codes } = await faultFor({ ...query, contentType: 'application/soap+xml; action="urn:x"' });
    expect(codes).toBe(`${INVALID} wsa:ActionMismatch`);
  });
});
