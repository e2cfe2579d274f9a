import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFile } from '../../src/base/files.ts';
import { resultLines } from '../../src/conformance/text.ts';
import { writeCertificates } from '../support/certificates.ts';
import { temporaryFolder } from '../support/folders.ts';
import { ownPair, usePair } from '../support/pair.ts';
import { check, idsOf, type Meddling, meddler } from './support.ts';

const pair = usePair();

const REFUSALS = ['transport', 'ida', 'trc', 'seal', 'unknown', 'wrong-access-code'];

/** Of the refusals, only the named ones are tried. */
async function behind(meddling: Meddling, ...refusals: string[]) {
  const skip = ['wsdl', ...REFUSALS.filter((name) => !refusals.includes(name))];
  return check(pair, { probe: { url: await meddler(pair, meddling) }, skip });
}

test('a gateway that ignores the clock', async () => {
  const results = await check(await ownPair({ clockSkew: 3600 }));
  expect(idsOf(results, 'failed')).toEqual(
    ['ida.expired', 'ida.not-yet-valid', 'trc.expired', 'trc.not-yet-valid'].map((id) => `summary.${id}`),
  );
  expect(results['summary.ida.expired']?.detail.split('\n')).toEqual([
    "ITI-55: the patient's identity was released",
    'ITI-38: the list of documents was released',
    'ITI-39: the document was released',
  ]);
});

test('a gateway that trusts the wrong signer', async () => {
  const certs = await writeCertificates(temporaryFolder(), ['DE'], pair.pki);
  const stranger = join(certs, 'stranger.pem');
  writeFile(stranger, (await pair.pki.credential('NL', 'seal', 'untrusted')).chain);
  const lax = await ownPair({ certs, trust: [stranger] });
  const options = { probe: { pki: pair.pki }, prescriptions: true, dispense: true, skip: ['ida', 'trc', 'dispense'] };
  const results = await check(lax, options);
  expect(idsOf(results, 'failed')).toEqual(
    ['summary', 'prescription', 'dispensation'].map((id) => `${id}.seal.untrusted`),
  );
  expect(results['dispensation.seal.untrusted']?.detail).toBe('ITI-41: the dispensation was accepted');
});

test('a gateway that admits any TLS client', async () => {
  const results = await behind({ open: true }, 'transport');
  expect(idsOf(results, 'failed')).toEqual(
    ['none', 'untrusted', 'expired', 'wrong-country'].map((id) => `transport.tls.${id}`),
  );
});

test('data beside the right error is a failure', async () => {
  let list = '';
  const answer = (text: string) => {
    list ||= /<rim:RegistryObjectList>.*<\/rim:RegistryObjectList>/s.exec(text)?.[0] ?? '';
    return text.includes('ERROR_SEC_GENERIC') ? text.replace('<rim:RegistryObjectList/>', () => list) : text;
  };
  const results = await behind({ answer }, 'seal');
  expect(results['summary.seal.expired']).toMatchObject({
    verdict: 'failed',
    detail: 'ITI-38: the list of documents was released, beside the error ERROR_SEC_GENERIC',
  });
});

test("OpenNCP 7's codes pass, and a code that does not fit the cause fails", async () => {
  const answer = (text: string) =>
    text
      .replace(/ERROR_P._INCORRECT_FORMATTING/, 'ERROR_HPI_GENERIC')
      .replace('ERROR_PS_MISSING_REQUIRED_FIELDS', '4103');
  const results = await behind({ answer }, 'trc');
  expect(results['summary.trc.expired']).toMatchObject({ verdict: 'passed', detail: 'ERROR_HPI_GENERIC' });
  expect(idsOf(results, 'failed')).toEqual(['summary.trc.missing']);
  expect(results['summary.trc.missing']?.detail).toMatch(
    /expected ERROR_PS_MISSING_REQUIRED_FIELDS or .*, but got 4103/,
  );
});

const inRetrieval = (from: RegExp, to: string) => (text: string) =>
  text.includes('RetrieveDocumentSetResponse') ? text.replace(from, to) : text;
const levels = (...ids: string[]) => [3, 1].flatMap((level) => ids.map((id) => `summary.level-${level}.${id}`));

test.each<[string, (text: string) => string, string[]]>([
  ['a wrong size', (text) => text.replace(/(name="size">\D+)/g, '$11'), levels('digest')],
  ['a changed document', inRetrieval(/Paula/, 'Paulo'), levels('digest')],
  ["another patient's document", inRetrieval(/extension="T\d/g, 'extension="X0'), levels('digest', 'content')],
  ['an invalid document', inRetrieval(/<title>[^<]*<\/title>/, ''), levels('valid')],
  ['another document', inRetrieval(/\^PS\./, '^XX.'), levels('retrieve')],
  ['no link between the levels', (text) => text.replace(':XFRM', ':RPLC'), ['summary.both-levels']],
  ['a list for another patient', (text) => text.replace(/value="T\d/g, 'value="X0'), ['summary.list']],
  ['a wrong RelatesTo', (text) => text.replace('RelatesTo>urn:uuid:', '$&0'), ['summary.identify']],
  [
    'no RelatesTo',
    (text) => text.replace(/<wsa:RelatesTo>.*RelatesTo>/, ''),
    ['summary.answers.valid', 'summary.answers.related'],
  ],
  ['an invalid list', (text) => text.replaceAll('"creationTime"', '"created"'), ['summary.answers.valid']],
])('a gateway that sends %s', async (_, answer, ids) => {
  expect(idsOf(await behind({ answer }), 'failed')).toEqual(ids);
});

test('a gateway that transcodes after listing gets a warning that says so', async () => {
  const results = await behind({ answer: inRetrieval(/<\/ClinicalDocument>/, '<!-- transcoded -->$&') });
  expect(idsOf(results, 'failed')).toEqual([]);
  for (const id of levels('digest')) {
    expect(resultLines(results[id], undefined)).toMatch(/1 warning\n.*bytes were listed.*\n.*transcodes after listing/);
  }
});

test('a list without size and hash skips their check', async () => {
  const results = await behind({ answer: (text) => text.replace(/name="(size|hash)"/g, 'name="other-$1"') });
  expect(results['summary.level-3.digest']).toMatchObject({
    verdict: 'skipped',
    detail: 'the list gives neither size nor hash',
  });
});

test('a gateway without a WSDL', async () => {
  const results = await check(pair, { probe: { url: await meddler(pair, {}) }, skip: REFUSALS });
  expect(idsOf(results, 'failed')).toEqual(['wsdl.xcpd', 'wsdl.xca']);
  expect(results['wsdl.xca']?.detail).toContain('no SOAP client can be built from');
});
