import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { embeddedFile } from '../../src/documents/write/cda/non-xml-body.ts';
import { metadataUrl } from '../../src/ihe/smp/metadata.ts';
import { referenceTo } from '../../src/ihe/xca/retrieve.ts';
import { loincClass } from '../../src/ihe/xds/codes.ts';
import { verifyXml } from '../../src/pki/xml-signature.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { standalone } from '../../src/xml/build.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { writeCertificates } from '../../test/support/certificates.ts';
import { temporaryFolder } from '../../test/support/folders.ts';
import { entitledPatient, post, usePair, wholeFlow } from '../../test/support/pair.ts';
import { messageErrors } from '../support/messages.ts';
import { run, sample, schemaErrors } from '../support/shared.ts';

const pair = usePair();
const NAME = 'O\'Brien <&> "Ελένη" Жукова Łęcka';
let call: Awaited<ReturnType<typeof entitledPatient>>;
let flow: Awaited<ReturnType<typeof wholeFlow>>;
beforeAll(async () => {
  call = await entitledPatient(pair.client, NAME);
  flow = await wholeFlow(pair.client, { ...call, nextOfKin: { given: 'Kim', family: NAME } });
});

const errorsOf = (...results) => results.flatMap(({ sent, received }) => [sent, received]).flatMap(messageErrors);
const pdfText = (level1) =>
  run('pdftotext', ['-', '-'], embeddedFile(parseXml(level1)).bytes).stdout.replace(/\s+/g, ' ');

describe('xmllint finds nothing wrong with', () => {
  it('the messages and documents of a flow, in which an awkward name survives', () => {
    const [level3, level1] = flow.retrieved.response.documents.map(({ content }) => content);
    expect(errorsOf(...Object.values(flow))).toEqual([]);
    expect([level3, level1].flatMap((cda) => schemaErrors(cda, 'cda/CDA_Pharma.xsd'))).toEqual([]);
    const family = (xml) => run('xmllint', ['--xpath', 'string(//*[local-name()="family"])', '-'], xml).stdout.trim();
    expect([family(flow.identified.received.body), family(level3), pdfText(level1)]).toEqual([
      NAME,
      NAME,
      expect.stringContaining(NAME),
    ]);
  });

  it.each([
    ['an unknown patient', { patient: { id: 'Z999999999', accessCode: 'ABC123' } }],
    ['a malformed KVNR', { patient: { id: '<1>', accessCode: 'ABC123' } }],
    ['a malformed code', { patient: { id: 'X110571344', accessCode: '=' } }],
    ['a country without an entitlement', { country: 'FR' }],
    ['a country without an agreement', { country: 'BE' }],
    ['a false signature', { ida: { invalidSignature: true } }],
    ['an expired IdA', { ida: { notOnOrAfter: -5 } }],
    ['a wrong purpose', { ida: { purposeOfUse: 'RESEARCH' } }],
    ['too few permissions', { ida: { permissions: ['PRD-004'] } }],
    ['a wrong role', { ida: { permissions: [], role: '44' } }],
    ["another country's signer", { ida: { signer: 'FR' } }],
  ])('the refusals of %s', async (_, changes) => {
    const asking = { ...call, ...changes };
    const references = flow.found.response.entries.map(referenceTo);
    const results = [
      await pair.client.identify(asking),
      await pair.client.find(asking),
      await pair.client.retrieve(asking, references),
    ];
    expect(results.filter(({ outcome }) => outcome === 'success')).toEqual([]);
    expect(errorsOf(...results)).toEqual([]);
  });

  it('other refusals, a partial success and an original document', async () => {
    const [reference] = flow.found.response.entries.map(referenceTo);
    await pair.client.upload(call.patient.id, Buffer.from('%PDF-1.4'), {
      kind: 'discharge-report',
      title: NAME.repeat(50),
    });
    const originals = await pair.client.find(call, { classes: [loincClass('34105-7')] });
    const results = [
      originals,
      await pair.client.retrieve(call, originals.response.entries.map(referenceTo)),
      await pair.client.retrieve(call, [reference, { ...reference, documentUniqueId: 'unknown' }]),
      await pair.client.identify(call, {
        receiver: '2.999',
        addressCountry: 'DE',
        moreIds: [{ root: '2.999', extension: '1' }],
      }),
      await pair.client.find(call, { classes: [loincClass('00000-0')] }),
      await pair.client.find({ ...call, trc: { subjectId: 'X110571344|ABC123^^^&1.2.276.0.76.3.1.580.147&ISO' } }),
      await pair.client.find({ ...call, trc: { nameId: 'someone else' } }),
    ];
    expect(results.map(({ outcome }) => outcome)).toEqual([
      'success',
      'success',
      'partial',
      'refused',
      'refused',
      'refused',
      'fault',
    ]);
    expect(errorsOf(...results)).toEqual([]);
  });

  it('the answers to malformed OIDs', async () => {
    const answers = [
      await pair.client.identify({ ...call, patient: { ...call.patient, root: '1.2.x' } }),
      await pair.client.identify(call, { sender: '101' }),
    ];
    expect(answers.flatMap(({ received }) => messageErrors(received))).toEqual([]);
  });

  it.each(['<a', '<Envelope xmlns="http://www.w3.org/2003/05/soap-envelope"><Body><a/></Body></Envelope>'])(
    'the fault for %s',
    async (text) => {
      const { status, entity } = await post(pair, { body: Buffer.from(text) });
      expect([status, messageErrors(entity)]).toEqual([400, []]);
    },
  );
});

describe('xmlsec1', () => {
  const ID_ATTRIBUTE = ['--id-attr:ID', 'urn:oasis:names:tc:SAML:2.0:assertion:Assertion'];

  function verifies(xml: string, ...options: string[]) {
    const ca = join(temporaryFolder(), 'ca.pem');
    writeFileSync(ca, pair.pki.trust.pem.join(''));
    return run('xmlsec1', ['--verify', '--trusted-pem', ca, ...ID_ATTRIBUTE, ...options, '-'], xml).status === 0;
  }

  it('verifies NoK, IdA and TRC in their envelope, up to our CA', () => {
    const envelope = flow.found.sent.body.toString();
    const signature = (position) => ['--node-xpath', `(//*[local-name()="Signature"])[${position}]`];
    expect([1, 2, 3].map((position) => verifies(envelope, ...signature(position)))).toEqual([true, true, true]);
  });

  it('pitfall 10: verifies an IdA with a carriage return in a value, and refuses a falsified one', async () => {
    const idaOf = async (ida) =>
      standalone(new SoapMessage((await pair.client.identify({ ...call, ida })).sent).security.children[0]);
    expect(verifies(await idaOf({ nameId: 'a\r\nb\u2028c' }))).toBe(true);
    expect(verifies(await idaOf({ invalidSignature: true }))).toBe(false);
  });

  /** Signs anew in place, so that digest and signature are xmlsec1's own. */
  async function signedByXmlsec(xml: string, country: string) {
    const key = join(await writeCertificates(temporaryFolder(), [country], pair.pki), country.toLowerCase(), 'seal');
    const template = xml.replace(/(<ds:(DigestValue|SignatureValue|X509Certificate)>)[^<]*/g, '$1');
    return run('xmlsec1', ['--sign', '--privkey-pem', `${key}.key,${key}.pem`, ...ID_ATTRIBUTE, '-'], template).stdout;
  }

  it('signs an IdA with prefixes in both letter cases that we verify', async () => {
    const ida = standalone(new SoapMessage(flow.identified.sent).security.children[1]).replace(
      /\bxsd\b(?=[:="])/g,
      'XS',
    );
    expect(verifyXml(parseXml(await signedByXmlsec(ida, 'NL'))).content.value('Subject/NameID')).toMatch(
      /@nl\.example$/,
    );
  });

  it('signs SMP metadata with only the enveloped transform that we verify', async () => {
    const ours = await (await fetch(metadataUrl(`${pair.url}/smp`, 'DE', 'ITI-55'))).text();
    const theirs = await signedByXmlsec(ours.replace(/<ds:Transform Algorithm="[^"]*c14n[^>]*>/, ''), 'DE');
    expect(verifyXml(parseXml(theirs), { wholeDocument: true }).content.text).toContain('XCPD_Service');
  });

  it.each(['ITI-55', 'search-mask'])('verifies the SMP metadata of %s', async (service) => {
    expect(verifies(await (await fetch(metadataUrl(`${pair.url}/smp`, 'DE', service))).text())).toBe(true);
  });
});

describe("someone else's ePKA, uploaded for a patient", () => {
  async function carried(file) {
    const asking = await entitledPatient(pair.client);
    await pair.client.upload(asking.patient.id, sample(`epka/${file}`));
    return asking;
  }

  const wordsBySection = {
    '11450-4': 'Maligne essentielle Hypertonie',
    '10160-0': 'Delix',
    '48765-2': 'Unacid',
    '47519-4': 'Shuntimplantation',
    '46264-8': 'VP-Shunt',
  };

  it.each(['epka_mio_default.xml', 'kbv-nfd-all-sections.json'])(
    '%s arrives with its diagnoses, medication, allergies, procedures and implants',
    async (file) => {
      const { retrieved } = await wholeFlow(pair.client, await carried(file));
      const [level3, level1] = retrieved.response.documents.map(({ content }) => content);
      const sections = parseXml(level3).findAll('component/structuredBody/component/section');
      for (const [code, word] of Object.entries(wordsBySection)) {
        const section = sections.find((candidate) => candidate.value('code/@code') === code);
        expect([section.text, pdfText(level1)]).toEqual([expect.stringContaining(word), expect.stringContaining(word)]);
        expect(section.source).not.toMatch(/code="no-\w+-info"/);
      }
    },
  );

  it.each([
    ['epka_defect_011.xml', 'is incomplete or defective.'],
    ['epka_defect_012.xml', 'the date of birth is missing.'],
    ['epka_defect_020.xml', 'in Germany is defective.'],
  ])('%s is refused for its defect', async (file, location) => {
    const { identified, found, retrieved } = await wholeFlow(pair.client, await carried(file));
    expect(identified.response.errors).toMatchObject([
      { code: 'ERROR_PI_GENERIC', location: expect.stringContaining(location) },
    ]);
    expect([found.outcome, retrieved.errorCode]).toEqual(['success', 'ERROR_GENERIC_DOCUMENT_MISSING']);
    expect(errorsOf(identified, found, retrieved)).toEqual([]);
  });
});
