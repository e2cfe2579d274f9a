import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFile } from '../../src/base/files.ts';
import { TestData } from '../../src/steps/testdata/testdata.ts';
import { temporaryFolder } from '../support/folders.ts';

const SAMPLE = String.raw`epka:
  templates:
    usual: classpath:testdata/usual.xml
    lost: nowhere.xml
patients:
  - name:
      titles: Prof. Dr. Gräfin
      givenNames: Käthe Lou
      lastNames: von Übung
    kvnr: X990000058
    birthDate: "1950-01-02"
  - # Two patients may share a placeholder.
    name: { givenNames: Otto, lastNames: Offen }
    kvnr: X000000000
    birthdate: 1960-03-04
  - name: { titles: , givenNames: Olga, lastNames: Offen }
    kvnr: X000000000
    birthDate: 1970-05-06
practitioners:
  eu:
    - name: \u0141ucja Piem\uc493rs
      profileName: pharmacist
      countryName: POLAND
  de:
    - { titles: Dr., givenNames: Doris, lastNames: Probe }
recordsystems:
  ibm:
  rise:
    - X990000058
profiles:
  pharmacist:
    trcProfileName: trcDefault
    idaProfileName: idaPharmacist
config:
  names:
    titles: [Dr., Gräfin]
    prefixes: [von, Gräfin]
reporting:
  fileName: target/performance.log
  acceptableDelta: 300
`;

function read(content: string | Buffer) {
  const folder = temporaryFolder();
  writeFile(join(folder, 'tiger/testdata.yaml'), content);
  writeFile(join(folder, 'src/main/resources/testdata/usual.xml'), '<Bundle/>');
  return new TestData(join(folder, 'tiger/testdata.yaml'));
}

test.each([
  ['UTF-8', Buffer.from(SAMPLE)],
  ['UTF-8 with a BOM and CRLF', Buffer.from(`\uFEFF${SAMPLE.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\uFEFF${SAMPLE}`, 'utf16le')],
  ['Latin-1', Buffer.from(SAMPLE, 'latin1')],
])('finds a patient by KVNR or name in a file in %s', (_, content) => {
  const data = read(content);
  for (const wanted of ['x990000058', 'Käthe Lou von Übung', 'Prof. Dr. Gräfin käthe lou  von Übung']) {
    expect(data.patient(wanted)).toEqual({
      id: 'X990000058',
      name: { title: 'Prof. Dr.', prefix: 'Gräfin', given: ['Käthe', 'Lou'], family: 'von Übung' },
      birthDate: '1950-01-02',
      recordSystem: 'rise',
    });
  }
});

test('takes either spelling of the birth date, an empty title, and a KVNR twice', () => {
  const data = read(SAMPLE);
  expect(data.patient('Otto Offen')).toMatchObject({ birthDate: '1960-03-04', recordSystem: 'ibm' });
  expect(data.patient('Olga Offen').name).toEqual({ given: ['Olga'], family: 'Offen' });
});

test('finds a professional whose name has escapes', () => {
  expect(read(SAMPLE).professional('Łucja Piemērs')).toEqual({
    country: 'PL',
    ida: 'idaPharmacist',
    trc: 'trcDefault',
  });
});

test('finds a template on the class path, and names the line of one that is lost', () => {
  const data = read(SAMPLE);
  expect(data.template('usual').toString()).toBe('<Bundle/>');
  expect(() => data.template('lost')).toThrow(/testdata\.yaml:4: cannot read .*nowhere\.xml/);
  expect(() => data.template('other')).toThrow('has no ePKA template "other"; it has usual, lost');
});

test.each([
  ['X990000058\n    birth', 'X99\n    birth', ':10: patients.0.kvnr: expected a letter and nine digits'],
  ['"1950-01-02"', '02.01.1950', ':11: patients.0.birthDate: expected a date'],
  ['    birthdate: 1960-03-04\n', '', ':13: patients.1.birthDate: this value is missing'],
  ['lastNames: von', 'lastName: von', ':9: patients.0.name: Unrecognized key: "lastName"'],
  ['POLAND', 'NARNIA', ':23: practitioners.eu.0.countryName: "NARNIA" is not a country'],
  ['profileName: pharmacist', 'profileName: nurse', ':22: "nurse" is not one of the profiles'],
  ['  rise:', '  other:', ':28: recordsystems'],
])('reports %j changed to %j with its line', (from, to, message) => {
  expect(() => read(SAMPLE.replace(from, to))).toThrow(`testdata.yaml${message}`);
});
