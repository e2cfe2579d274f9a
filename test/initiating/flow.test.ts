import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { SimulatedClock } from '../../src/base/clock.ts';
import { fetchCommand } from '../../src/cli/fetch.ts';
import { controlChannel } from '../../src/client/control-channel.ts';
import { embeddedCountryB } from '../../src/client/probe/probe.ts';
import { gatewayChannel } from '../../src/gateway/initiating/flow/channel.ts';
import { entryAt } from '../../src/gateway/initiating/flow/levels.ts';
import { PRESCRIPTIONS, SUMMARY } from '../../src/gateway/initiating/flow/services.ts';
import { identifyPatient } from '../../src/gateway/initiating/flow/steps.ts';
import { FORMAT } from '../../src/ihe/xds/codes.ts';
import { runFlow } from '../../src/load/flow.ts';
import { Profiles } from '../../src/profiles/profiles.ts';
import { check, type Meddling, meddler } from '../conformance/support.ts';
import { writeCertificates } from '../support/certificates.ts';
import { temporaryFolder } from '../support/folders.ts';
import { entitledPatient, ownPair, usePair } from '../support/pair.ts';
import { browse } from '../web/support.ts';

const pair = usePair();

type Change = Meddling['answer'];
const only = (marker: string, change: Change) => (text: string, request: string) =>
  text.includes(marker) ? change(text, request) : text;
const inRetrieval = (change: Change) => only('RetrieveDocumentSetResponse', change);
const inList = (change: Change) => only('AdhocQueryResponse', change);

const twoMatches = (text: string) => text.replace(/<subject .*<\/subject>/s, '$&$&');
const emptyList = inList((text) =>
  text.replace(/<rim:ExtrinsicObject.*<\/rim:RegistryObjectList>/s, '</rim:RegistryObjectList>'),
);
const partial = inRetrieval((text) =>
  text.replace(
    /(<rs:RegistryResponse[^>]*status=")[^"]*"\/>/,
    '$1urn:ihe:iti:2007:ResponseStatusType:PartialSuccess"><rs:RegistryErrorList>' +
      '<rs:RegistryError errorCode="4203" codeContext="A code is &lt;b>not transcoded"/></rs:RegistryErrorList></rs:RegistryResponse>',
  ),
);
const otherDocument = inRetrieval((text) => text.replace('^PS.', '^XX.'));

/** A country B whose country A is the pair's, with changed answers. */
async function countryB(answer: Change, request?: Meddling['request']) {
  const certs = await writeCertificates(temporaryFolder(), ['NL'], pair.pki);
  return ownPair({ role: 'b', certs, countryAUrl: await meddler(pair, { answer, request }) });
}

function embedded(url: string) {
  const probe = { country: 'NL', countryA: 'DE', url, pki: pair.pki, timeoutMs: 20_000 };
  const gateway = embeddedCountryB({ ...probe, profiles: new Profiles(), clock: new SimulatedClock() });
  onTestFinished(() => gateway.close());
  return gatewayChannel(gateway);
}

async function fetched(answer: Change, request?: Meddling['request']) {
  const [{ url }, { patient }, folder] = [
    await countryB(answer, request),
    await entitledPatient(pair.client),
    temporaryFolder(),
  ];
  const out = join(folder, 'a', 'out');
  const said: string[] = [];
  const spies = [
    vi.spyOn(console, 'error').mockImplementation((line) => said.push(line)),
    vi.spyOn(console, 'log').mockImplementation(() => {}),
  ];
  const args = ['--kvnr', patient.id, '--access-code', patient.accessCode, '--url', url, '--out', out];
  const status = await fetchCommand()
    .parseAsync(args, { from: 'user' })
    .then(
      () => process.exitCode ?? 0,
      (error) => said.push(error.message) && error.exitStatus,
    );
  process.exitCode = undefined;
  for (const spy of spies) spy.mockRestore();
  const all = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.includes('.'));
  const files = all.map((name) => name.replace(join('a', 'out', patient.id), 'ID')).sort();
  const read = (ending: string) => readFileSync(join(out, `${patient.id}-summary${ending}`), 'latin1');
  return { status, said: said.join('\n'), files, read };
}

const BOTH = ['ID-summary.pdf', 'ID-summary.xml'];

describe('fetch', () => {
  test.each<[string, Change, number, string[], RegExp]>([
    ['two matches', twoMatches, 1, [], /^country A names more than one patient .*2 matches/],
    ['a partial success', partial, 0, BOTH, /Warning: ITI-39 was only a partial success: 4203: A code is <b>not/],
    ['an empty list', emptyList, 1, [], /lists no Patient Summary for this patient: the list is empty/],
    ['another document', otherDocument, 1, [], /PS\.XML was asked for, but \S+XX\.XML came/],
    [
      'unknown formats',
      inList((text) => text.replace(/nodeRepresentation="urn:/g, '$&x')),
      1,
      [],
      /PS\.XML is left out: its format is urn:xepSOS.*lists no Patient Summary in a format/s,
    ],
    [
      'a refusal of the coded document alone',
      inRetrieval((text) => (text.includes('<structuredBody') ? text.replace(':Success', ':Failure') : text)),
      1,
      ['ID-summary.pdf'],
      /Level 3 is not saved: ITI-39 was refused/,
    ],
    [
      'two summaries',
      inList((text) => text.replace(/<rim:ExtrinsicObject.*<\/rim:ExtrinsicObject>/s, '$&$&')),
      0,
      ['ID-summary-2.pdf', 'ID-summary-2.xml', ...BOTH],
      /^Identified[^\n]*$/,
    ],
    [
      'a PDF that is none',
      inRetrieval((text) => text.replace('>JVBER', '>AAAAA')),
      0,
      ['ID-summary-2.xml', 'ID-summary.xml'],
      /summary-2\.xml was listed as a PDF, but holds none/,
    ],
    [
      'a document that is no XML',
      inRetrieval((text) => text.replace('</structuredBody>', '')),
      0,
      ['ID-summary.bin', 'ID-summary.pdf'],
      /summary\.bin cannot be read, and is saved as it came/,
    ],
    ['control characters in a name', (text) => text.replace('>Toni<', '>To&#x9b;ni<'), 0, BOTH, /Identified To ni /],
  ])('meets %s', async (_, answer, status, files, said) => {
    expect(await fetched(answer)).toMatchObject({ status, files, said: expect.stringMatching(said) });
  });

  test('takes neither the level nor a file name from an id', async () => {
    const ids = [
      ['PS.XML', '/../../coded.pdf'],
      ['PS.PDF', '/../../printed.xml'],
    ];
    const { status, files, read } = await fetched(
      (text) => ids.reduce((all, [ours, theirs]) => all.replaceAll(ours, theirs), text),
      (text) => ids.reduce((all, [ours, theirs]) => all.replaceAll(theirs, ours), text),
    );
    expect([status, files, read('.pdf').slice(0, 5)]).toEqual([0, BOTH, '%PDF-']);
    expect(read('.xml')).toContain('<structuredBody');
  });
});

describe('the portal', () => {
  test('pairs a prescription with its PDF by the association, whatever their ids', async () => {
    const b = await countryB((text) => text.replace(/[|^]eP\.XML/g, 'L3').replace(/[|^]eP\.PDF/g, 'L1'));
    const { id } = (await entitledPatient(pair.client)).patient;
    await pair.client.prescriptions.issue(id, { pzn: '99900016', dosage: '1 Tablette morgens' });
    const { accessCode } = await pair.client.prescriptions.grant(id, 'NL');
    const page = await browse(b, '/portal/pharmacy', { do: 'identify', country: 'NL', id0: id, id1: accessCode });
    const rows = (await browse(b, page.path, { do: 'confirm' })).html.match(/<tbody.*<\/tbody>/s)[0].split('</tr>');
    expect(rows.slice(0, -1)).toEqual([expect.stringMatching(/value="[^"]*L3".*value="[^"]*L1"/s)]);
  });

  async function visited(answer: Change) {
    const [b, { patient }] = [await countryB(answer), await entitledPatient(pair.client)];
    const page = await browse(b, '/portal', {
      do: 'identify',
      country: 'NL',
      id0: patient.id,
      id1: patient.accessCode,
    });
    return page.status === 200 ? browse(b, page.path, { do: 'confirm' }) : page;
  }

  test.each<[string, Change, number, RegExp]>([
    ['two matches', twoMatches, 422, /names more than one patient/],
    [
      'a partial success',
      partial,
      200,
      /only a partial success: 4203: A code is <b>not transcoded.*Codes are translated/s,
    ],
    ['an empty list', emptyList, 200, /Country A lists nothing/],
    ['another document', otherDocument, 422, /was asked for, but \S+XX\.XML came/],
    [
      'a coded document of another format',
      (text) => text.replace(':ps:ps:', ':xx:'),
      200,
      /No coded summary has arrived/,
    ],
    [
      'an id without the access code',
      only('PRPA_IN201306', (text) => text.replace(/\|\w{6}"/, '"')),
      200,
      /Codes are translated/,
    ],
  ])('meets %s', async (_, answer, status, text) => {
    expect(await visited(answer)).toMatchObject({ status, text: expect.stringMatching(text) });
  });
});

test.each<[string, Change, string, RegExp]>([
  ['two matches', twoMatches, 'summary.identify', /more than one patient/],
  ['a partial success', partial, 'summary.level-3.retrieve', /4203/],
  ['an empty list', emptyList, 'summary.list', /the list is empty|no document came/],
  ['another document', otherDocument, 'summary.level-3.retrieve', /was asked for, but/],
])('check and load fail on %s', async (_, answer, id, problem) => {
  const url = await meddler(pair, { answer });
  const skip = ['transport', 'ida', 'trc', 'seal', 'unknown', 'wrong-access-code', 'wsdl', 'valid'];
  const results = await check(pair, { probe: { url }, skip });
  expect(results[id]).toMatchObject({ verdict: 'failed', detail: expect.stringMatching(problem) });

  const endings = [];
  await runFlow(embedded(url), SUMMARY, { call: await entitledPatient(pair.client) }, (ending) => endings.push(ending));
  expect(endings.at(-1).problem).toMatch(problem);
});

test.each(['in process', 'over the control port'])(
  'a search travels whole %s, and the returned id is kept',
  async (way) => {
    let sent = '';
    const call = await entitledPatient(pair.client);
    const answer = (text: string, request: string) => {
      sent = request;
      return text.replace(/(<patient [^>]*><id )[^>]*>/, '$1root="2.999.7" extension="other-1"/>');
    };
    const channel =
      way === 'in process'
        ? embedded(await meddler(pair, { answer }))
        : controlChannel((await countryB(answer)).client);
    const identified = await identifyPatient(channel, { call, addressCountry: 'DE' }, SUMMARY);
    expect(sent).toContain('<country>DE</country>');
    expect(identified.call.patient).toEqual({ id: 'other-1', root: '2.999.7', accessCode: call.patient.accessCode });
  },
);

test("another prescription's PDF does not stand in for a missing one", () => {
  const entry = (entryUuid: string, formatCode: object) => ({ entryUuid, formatCode });
  const entries = [entry('a', FORMAT.prescription), entry('b', FORMAT.prescription), entry('c', FORMAT.pdfInCda)];
  const pdfWith = (target: string) =>
    entryAt(1, { entries, transformations: [{ source: 'c', target }] }, PRESCRIPTIONS);
  expect([pdfWith('a'), pdfWith('b')]).toEqual([entries[2], undefined]);
});
