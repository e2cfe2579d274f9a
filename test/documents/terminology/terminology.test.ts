import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SYSTEM } from '../../../src/documents/model/code-systems.ts';
import { loadTerminology, openTerminology } from '../../../src/documents/terminology/terminology.ts';
import { translate } from '../../../src/documents/terminology/translate.ts';
import { parseXml } from '../../../src/xml/parse.ts';
import { temporaryFolder } from '../../support/folders.ts';

const bundled = loadTerminology();

function loaded(name: string, content: string | Buffer) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, name), content);
  return openTerminology(folder);
}

describe('the bundled tables', () => {
  test.each([
    [SYSTEM.icd10gm, 'I10.11 G', 'I10'],
    [SYSTEM.icd10gm, 'I60.3 Z R', 'I60.3'],
    [SYSTEM.icd10gm, 'G30.1†', 'G30.1'],
    [SYSTEM.icd10cm, 'E11.9', 'E11'],
    [SYSTEM.icd10, 'Q99.9', 'Q99.9'],
    [SYSTEM.icd10gm, 'N39.0', 'N39.0'],
    [SYSTEM.icd10gm, 'N18.5', 'N18.5'],
    [SYSTEM.icd10gm, 'E11.20 G', 'E11.2'],
    [SYSTEM.icd10gm, 'k6590', 'K65.9'],
    [SYSTEM.icd10gm, 'G35.10', 'G35'],
    [SYSTEM.icd10gm, 'D70.10', 'D70'],
    [SYSTEM.icd10gm, 'K72.71!', 'K72'],
    [SYSTEM.icd10gm, 'M06.83', 'M06.8'],
    [SYSTEM.icd10gm, 'K58.-', 'K58'],
    [SYSTEM.icd10gm, 'U07.1!', 'U07.1'],
    [SYSTEM.icd10gm, 'O09.1!', undefined],
    [SYSTEM.icd10gm, 'Y57.9!', undefined],
    [SYSTEM.icd10gm, 'Husten', undefined],
    [SYSTEM.icd10gm, 'U99.0', undefined],
    [SYSTEM.snomed, '26643006', undefined],
  ])('%s %s is the illness %s', (system, code, expected) => {
    expect(bundled.transcode([{ system, code }], ['illness'])?.code).toBe(expected);
  });

  test('a parent does not take the name of the narrower code', () => {
    const coding = { system: SYSTEM.icd10gm, code: 'K70.41', display: 'Chronisches alkoholisches Leberversagen' };
    expect(bundled.transcode([coding], ['illness'])).toEqual({ system: SYSTEM.icd10Ehdsi, code: 'K70.4' });
  });

  test.each([
    ['days', 'd'],
    ['MG', 'mg'],
    ['mmol/mol', 'mmol/mol'],
    ['µg/l', 'ug/L'],
    ['EL', undefined],
    ['St', undefined],
    ['mg/Tablette', undefined],
    ['constructor', undefined],
  ])('the unit %s is %s in UCUM', (word, code) => {
    expect(bundled.unitNamed(word)).toBe(code);
  });

  test('a mapping applies only to the value set of its target', () => {
    const oral = [{ system: SYSTEM.snomed, code: '26643006' }];
    expect(bundled.transcode(oral, ['route'])?.code).toBe('20053000');
    expect(bundled.transcode(oral, ['dose-form'])).toBeUndefined();
    expect(bundled.transcode([{ system: SYSTEM.snomed, code: '24073000' }], ['procedure'])).toBeUndefined();
  });
});

describe("users' tables", () => {
  const csv = 'system,code,targetSystem,targetCode,de\nPZN,00000017,ATC,N02BE01,Schmerzlöser\n';
  const pzn = { system: SYSTEM.pzn, code: '00000017' };

  test.each([
    ['as it is', csv],
    ['with a BOM and CRLF', `\uFEFF${csv.replaceAll('\n', '\r\n')}`],
    ['in Latin-1 with semicolons', Buffer.from(`sep=;\n${csv.replaceAll(',', ';')};;;;\n`, 'latin1')],
    ['in UTF-16 with tabs', Buffer.from(`\uFEFF${csv.replaceAll(',', '\t')}`, 'utf16le')],
    ['with other headings', csv.replace('system,code,targetSystem', '"System", CODE ,Target system')],
  ])('CSV is read %s', async (_, content) => {
    const terminology = await loaded('Table.CSV', content);
    expect(terminology.transcode([pzn], ['ingredient'])).toMatchObject({ code: 'N02BE01', display: 'paracetamol' });
    expect(terminology.display(pzn, 'de-AT')).toBe('Schmerzlöser');
  });

  test('a ConceptMap overrides the bundled one, and its inexact targets are not used', async () => {
    const element = (code: string, equivalence: string) => ({ code, target: [{ code: 'C09AA03', equivalence }] });
    const group = {
      source: `urn:oid:${SYSTEM.pzn}`,
      target: 'http://www.whocc.no/atc',
      element: [element('01097987', 'wider'), element(pzn.code, 'inexact')],
    };
    const terminology = await loaded('map.json', JSON.stringify({ resourceType: 'ConceptMap', group: [group] }));
    expect(terminology.transcode([{ ...pzn, code: '01097987' }], ['ingredient'])?.code).toBe('C09AA03');
    expect(terminology.transcode([pzn], ['ingredient'])).toBeUndefined();
  });

  test('a ValueSet in XML adds members and names, and closes the set', async () => {
    const terminology = await loaded(
      'illness.xml',
      `<ValueSet xmlns="http://hl7.org/fhir"><identifier><value value="urn:oid:1.3.6.1.4.1.12559.11.10.1.3.1.42.5"/></identifier>
        <compose><include><system value="http://hl7.org/fhir/sid/icd-10"/><concept><code value="A00.1"/><display value="Cholera eltor"/>
        <designation><language value="pl"/><value value="Cholera El Tor"/></designation></concept></include></compose></ValueSet>`,
    );
    expect(terminology.transcode([{ system: SYSTEM.icd10gm, code: 'A00.1 G' }], ['illness'])?.display).toBe(
      'Cholera eltor',
    );
    expect(terminology.transcode([{ system: SYSTEM.icd10, code: 'Q99.9' }], ['illness'])).toBeUndefined();
    expect(terminology.languages).toContain('pl');
  });

  test('a CodeSystem gives names in its language, nested concepts too', async () => {
    const concept = [{ code: 'a', concept: [{ code: 'b', display: 'Bé' }] }];
    const terminology = await loaded(
      'cs.json',
      JSON.stringify({ resourceType: 'CodeSystem', url: 'urn:oid:2.999', language: 'fr', concept }),
    );
    expect(terminology.display({ system: '2.999', code: 'b' }, 'fr')).toBe('Bé');
  });

  test.each([
    ['a.csv', 'system,code\nPZN,1\nnonsense,2', 'a.csv:3: unknown code system "nonsense"'],
    ['a.csv', 'system,kode\n', 'a.csv:1: the header has no column "code"'],
    ['a.csv', 'system,code,en\nPZN,1,a,b', 'a.csv:2: the row has more cells'],
    ['a.csv', 'system,code,valueSets\nPZN,1,pills', 'a.csv:2: unknown value set "pills"'],
    ['a.csv', 'system,code\n"PZN,1', 'a.csv:2: malformed CSV'],
    ['a.json', '{"resourceType": "CodeSystem", "url": "urn:x",\n"concept": [\n{}]}', 'a.json:3: "code" is missing'],
    ['a.json', '{\n"a": 1,\n}', 'a.json:3: malformed JSON'],
    ['a.xml', '\n<Patient xmlns="http://hl7.org/fhir"/>', 'a.xml:2: expected a ConceptMap, ValueSet or CodeSystem'],
    ['a.txt', '', 'holds no terminology'],
  ])('%s with %j is refused', async (name, content, message) => {
    await expect(loaded(name, content)).rejects.toThrow(message);
  });
});

describe('tables as other tools write them', () => {
  test('a PZN gets back the zeros that a spreadsheet dropped, and a rounded code is refused', async () => {
    const terminology = await loaded(
      'a.csv',
      'system;code;targetSystem;targetCode;Notes\r\nPZN;17;ATC;N02BE01;ours\r\n',
    );
    expect(terminology.transcode([{ system: SYSTEM.pzn, code: '00000017' }], ['ingredient'])?.code).toBe('N02BE01');
    await expect(loaded('a.csv', 'system;code\nSNOMED CT;1,13381E+14')).rejects.toThrow(
      'a.csv:2: a spreadsheet has rounded',
    );
  });

  test('a package with a guide, a supplement and a group without matches', async () => {
    const concept = [{ code: '1', designation: [{ language: 'pl', value: 'jeden' }] }];
    const entry = [
      { resourceType: 'ImplementationGuide' },
      { resourceType: 'CodeSystem', url: 'https://example.org/pl', supplements: 'http://snomed.info/sct|1', concept },
      { resourceType: 'ConceptMap', group: [{ element: [{ code: '2', target: [{ equivalence: 'unmatched' }] }] }] },
    ].map((resource) => ({ resource }));
    const terminology = await loaded('a.json', JSON.stringify({ resourceType: 'Bundle', entry }));
    expect(terminology.display({ system: SYSTEM.snomed, code: '1' }, 'pl')).toBe('jeden');
  });
});

describe('translation', () => {
  const source = `<h:ClinicalDocument xmlns:h="urn:hl7-org:v3" xmlns:p="urn:hl7-org:pharm"><h:section>
    <h:code code="10160-0" codeSystem="${SYSTEM.loinc}"/><h:title>Meds</h:title><h:text>Tablet</h:text>
    <p:formCode code="10219000" codeSystem="${SYSTEM.edqm}" displayName="Tablet"><h:originalText>x</h:originalText>
    <h:translation code="TAB" codeSystem="2.999" displayName="Tabletten"/></p:formCode></h:section></h:ClinicalDocument>`;
  const section = (language: string) => parseXml(translate(parseXml(source), language, bundled)).find('section');

  test('nests what was there before, the oldest deepest, and leaves the narrative', () => {
    const french = section('fr-BE');
    const form = french?.find('pharm:formCode');
    const names = ['@displayName', 'hl7:translation/@displayName', 'hl7:translation/translation/@displayName'];
    expect(names.map((path) => form?.value(path))).toEqual(['Comprimé', 'Tablet', 'Tabletten']);
    expect(form?.children.map(({ name }) => name)).toEqual(['originalText', 'translation']);
    expect([french?.value('title'), french?.value('text')]).toEqual(['Traitements médicamenteux', 'Tablet']);
  });

  test.each(['nl', 'fi'])('adds no translation where %s changes nothing', (language) => {
    expect(section(language)?.descendants('translation')).toHaveLength(1);
  });
});
