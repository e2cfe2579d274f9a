import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { convert } from '../../../src/documents/convert.ts';
import { SYSTEM } from '../../../src/documents/model/code-systems.ts';
import { openTerminology } from '../../../src/documents/terminology/terminology.ts';
import { VALUE_SET_ARC } from '../../../src/documents/terminology/value-sets.ts';
import { validate } from '../../../src/validation/validate.ts';
import { parseXml } from '../../../src/xml/parse.ts';
import { runCli } from '../../support/cli.ts';
import { temporaryFolder } from '../../support/folders.ts';
import { ownPair } from '../../support/pair.ts';
import { coded, ips, SNOMED } from '../read/support.ts';
import { options } from '../write/summaries.ts';

const WHO = SYSTEM.icd10Ehdsi;

function vocabulary(number: number, system: string, codes: string[], version = 'DYNAMIC') {
  const concepts = codes.map(
    (code) => `<concept code="${code}" codeSystem="${system}" displayName="Name of ${code}"/>`,
  );
  const id = `${VALUE_SET_ARC}.${number}`;
  return {
    [`runtime/include/voc-${id}-${version}.xml`]: `<valueSets><valueSet id="${id}" name="Set${number}" versionLabel="7">
      <conceptList>${concepts.join('\n')}</conceptList></valueSet></valueSets>`,
  };
}

const PACKAGE = {
  ...vocabulary(5, WHO, ['C61', 'E11', 'E11.2', 'G35', 'I21.0', 'I50.1', 'K65.9', 'N18', 'N18.5', 'N39.0']),
  ...vocabulary(5, WHO, ['A00'], '2013-06-03T000000'),
  ...vocabulary(10, SYSTEM.snomed, ['1'], '2013-06-03T000000'),
  ...vocabulary(10, `${SYSTEM.snomed} `, ['73761001'], '2020-01-01T000000'),
  ...vocabulary(11, SYSTEM.snomed, ['9826008']),
  ...vocabulary(19, SYSTEM.snomed, ['256307007']),
  ...vocabulary(24, SYSTEM.atc, ['N02BE01']),
  ...vocabulary(50, SYSTEM.absentUnknown, ['no-problem-info']),
  ...vocabulary(51, SYSTEM.absentUnknown, ['no-procedure-info']),
  ...vocabulary(63, SYSTEM.orphanet, ['558']),
  'runtime/include/voc-UCUM.xml': '<ucums/>',
  'runtime/demo-instance2schematron.xml': '<mappings/>',
  'runtime/demo.sch': '<schema/>',
};

function asFolder(files: Record<string, string>) {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

function asZip(files: Record<string, string>) {
  const path = join(temporaryFolder(), 'package.zip');
  writeFileSync(
    path,
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))),
  );
  return path;
}

async function pivot(path: string) {
  const source = readFileSync(join(import.meta.dirname, '../cases/in-value-set.json'));
  const terminology = await openTerminology(path);
  return (await convert(source, 'cda-l3', { ...options, terminology })).content.toString();
}

describe('transcoding', () => {
  test.each([asFolder, asZip])('a member is neither OTH nor cut short, %o', async (packed) => {
    const cda = parseXml(await pivot(packed(PACKAGE)));
    const named = cda.descendants().filter((one) => one.attr('displayName')?.startsWith('Name of'));
    expect(named.map((one) => one.attr('code'))).toEqual(
      expect.arrayContaining(['256307007', '9826008', '73761001', 'K65.9', 'G35', 'C61', 'E11.2', 'N18.5', 'I50.1']),
    );
  });

  test('only the current version counts, and the bundled tables add no member', async () => {
    const terminology = await openTerminology(asFolder(PACKAGE));
    for (const code of ['A00', 'I10'])
      expect(terminology.transcode([{ system: WHO, code }], ['illness'])).toBeUndefined();
    expect(terminology.transcode([{ system: SYSTEM.snomed, code: '1' }], ['procedure'])).toBeUndefined();
    expect(terminology.transcode([{ system: SYSTEM.pzn, code: '01097987' }], ['ingredient'])).toBeUndefined();
  });

  test("an American subcategory is the WHO's if their names agree", async () => {
    const terminology = await openTerminology(asFolder(PACKAGE));
    const codeFor = (display: string) =>
      terminology.transcode([{ system: SYSTEM.icd10cm, code: 'N18.5', display }], ['illness'])?.code;
    expect([codeFor('name of N18.5'), codeFor('Something else')]).toEqual(['N18.5', 'N18']);
  });

  test("the user's tables beside the package apply, and another coding's mapping cuts no code short", async () => {
    const csv = `system,code,targetSystem,targetCode\nSNOMED CT,123456,${WHO},N18`;
    const terminology = await openTerminology(asFolder({ ...PACKAGE, 'ours.csv': csv }));
    const snomed = { system: SYSTEM.snomed, code: '123456' };
    expect(terminology.transcode([snomed], ['illness'])?.code).toBe('N18');
    expect(terminology.transcode([snomed, { system: SYSTEM.icd10gm, code: 'N18.5' }], ['illness'])?.code).toBe('N18.5');
  });

  test('a set that the package lacks is named, and the bundled tables stand in', async () => {
    const terminology = await openTerminology(asFolder(PACKAGE));
    expect(terminology.warnings).toEqual([expect.stringContaining(`substance (${VALUE_SET_ARC}.61)`)]);
    expect(terminology.warnings[0]).not.toContain('illness');
    expect(terminology.transcode([{ system: SYSTEM.snomed, code: '26643006' }], ['route'])?.code).toBe('20053000');
  });

  test.each([
    ['<valueSets/>', 'expected an ART-DECOR <valueSet>'],
    [
      '<valueSets><valueSet id="1">\n<conceptList><concept/></conceptList></valueSet></valueSets>',
      ':2: a <concept> needs',
    ],
    ['<valueSets>', '42.5-DYNAMIC.xml'],
  ])('%s is refused', async (text, message) => {
    await expect(openTerminology(asFolder({ [`voc-${VALUE_SET_ARC}.5-DYNAMIC.xml`]: text }))).rejects.toThrow(message);
  });
});

describe('validation', () => {
  async function findings(from: string, to: string, withSets = true) {
    const path = asFolder(PACKAGE);
    const cda = Buffer.from((await pivot(path)).replace(from, to));
    const { findings } = await validate(cda, withSets ? { terminology: path } : {});
    return findings.filter(({ rule }) => rule === 'CDA-VALUE-SET');
  }

  test.each([
    ['N18.5', 'N18.7', 'Set5 7'],
    ['73761001', '80146002', 'Set10 7'],
    ['9826008', '1', 'Set11 7'],
    ['256307007', '1', 'Set19 7'],
  ])('%s changed to %s is found', async (member, other, set) => {
    const found = await findings(`code="${member}"`, `code="${other}"`);
    const about = found.filter(({ message }) => message.includes(`"${other}"`));
    expect(about).toMatchObject([{ severity: 'error', message: expect.stringContaining(set) }]);
  });

  test('the command and the route use the sets', { timeout: 60_000 }, async () => {
    const terminology = asZip(PACKAGE);
    const cda = (await pivot(terminology)).replace('code="N18.5"', 'code="N18.7"');
    const { client } = await ownPair({ terminology });
    expect(JSON.stringify(await client.json('POST', '/api/validate', Buffer.from(cda)))).toContain('Set5 7');
    const file = join(asFolder({ 'summary.xml': cda }), 'summary.xml');
    const { stdout, stderr } = await runCli(['validate', file, '--terminology', terminology]);
    expect(stdout).toMatch(/error CDA-VALUE-SET: .*"N18.7"/);
    expect(stderr).toContain(`substance (${VALUE_SET_ARC}.61)`);
  });

  test('members pass, and without the sets nothing is said', async () => {
    expect((await findings('', '')).filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(await findings('code="N18.5"', 'code="N18.7"', false)).toEqual([]);
  });

  test('a code that only the missing set could hold gets a warning', async () => {
    const found = await findings(
      `code="256307007" codeSystem="${SYSTEM.snomed}"`,
      'code="7" codeSystem="2.16.840.1.113883.3.6905.2"',
    );
    expect(found).toContainEqual(
      expect.objectContaining({ severity: 'warning', message: expect.stringContaining('.42.61') }),
    );
  });
});

test('a single table needs no folder, and a mistake in it is named with its path', async () => {
  const file = join(temporaryFolder(), 'Names.CSV');
  writeFileSync(file, 'system,code,valueSets,en\nSNOMED CT,173422009,nonsense,Tonsillectomy\n');
  await expect(openTerminology(file)).rejects.toThrow(`${file}:2`);
  writeFileSync(file, 'system,code,targetSystem,targetCode\nSNOMED CT,90001,ICD-10,G35\n');
  const resources = [{ resourceType: 'Condition', code: coded(SNOMED, '90001') }];
  const source = Buffer.from(ips([{ code: '11450-4', resources }]));
  const { content } = await convert(source, 'cda-l3', { ...options, terminology: await openTerminology(file) });
  expect(content.toString()).toContain('code="G35"');
});
