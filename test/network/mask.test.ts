import { expect, test } from 'vitest';
import { formatProblem, maskFor, prescriptionKeys, searchedPatient } from '../../src/gateway/initiating/flow/mask.ts';
import { readSearchMask, writeSearchMask } from '../../src/ihe/smp/search-mask.ts';
import { fitsFormat, furtherIdSchemes } from '../../src/profiles/country.ts';
import { Profiles } from '../../src/profiles/profiles.ts';
import { searchMaskOf } from '../../src/profiles/search-mask.ts';
import { xmlDocument } from '../../src/xml/build.ts';
import { parseXml } from '../../src/xml/parse.ts';

const profiles = new Profiles();
const maskOf = (code: string, scope = 'PS') => maskFor(searchMaskOf(profiles.country(code)), scope);
const [NATIONAL, REGIONAL, REGION] = ['2.16.724.4.40', '2.16.724.4.41', '2.16.724.4.42'];

test.each([...profiles.countries.values()])(
  "$code's mask survives its SMP entry, and fits its demo patient",
  (country) => {
    const mask = searchMaskOf(country);
    const { fields, ...rest } = mask;
    const read = readSearchMask(parseXml(xmlDocument(writeSearchMask(mask))));
    expect(read).toMatchObject({ ...rest, fields: fields.map(({ kind, ...field }) => field) });

    const [{ details }] = profiles.patientsOf(country, 'DE');
    expect(details.demo && fitsFormat(country.patientId, details.id)).toBe(true);
    expect(furtherIdSchemes(country).filter((scheme) => !fitsFormat(scheme, details.ids[scheme.root]))).toEqual([]);
  },
);

test.each([
  [{ [NATIONAL]: 'N' }, { id: 'N', root: NATIONAL, moreIds: [] }],
  [
    { [REGIONAL]: 'R', [REGION]: '1' },
    { id: 'R', root: REGIONAL, moreIds: [{ root: REGION, extension: '1' }] },
  ],
  [
    { [NATIONAL]: 'N', [REGIONAL]: 'R' },
    { id: 'N', moreIds: [] },
  ],
])('of a choice, one whole group is sent: %j', (ids, patient) => {
  expect(searchedPatient(maskOf('ES'), { ids })).toMatchObject(patient);
});

test.each([
  ['ES', { [REGIONAL]: 'R' }, 'Region (CITE)'],
  ['HU', { '0.2.216.1.200.2100.10.2.1.1.1': '1' }, 'Identity card number'],
  ['CY', { '2.16.840.1.113883.3.9143.1.1': '1' }, 'Date of birth'],
  ['DE', { '1.2.276.0.76.3.1.580.147': 'X', '1.2.276.0.76.4.299': 'ABC123' }, 'Access code'],
])('what the mask of %s lacks is named', (code, ids, label) => {
  expect(() => searchedPatient(maskOf(code), { ids })).toThrow(`the search mask needs: ${label}`);
});

test('prescription id and PIN are asked for only for prescriptions', () => {
  expect(prescriptionKeys(maskOf('PT'), { pin: '1' })).toEqual({});
  expect(() => prescriptionKeys(maskOf('PT', 'EP'), { prescriptionId: '1' })).toThrow('Dispensation PIN');
});

test('a format holds for the whole value, and one that only Java reads is left to country A', () => {
  expect(formatProblem({ label: 'Id', format: '\\d{2}|X' }, '123')).toMatch(/does not have the form/);
  expect(formatProblem({ label: 'Id', format: '\\d++' }, 'a')).toBeUndefined();
});
