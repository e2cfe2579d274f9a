import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFile } from '../../src/base/files.ts';
import { Profiles } from '../../src/profiles/profiles.ts';
import { searchMaskOf } from '../../src/profiles/search-mask.ts';
import { temporaryFolder } from '../support/folders.ts';
import { ownPair, usePair } from '../support/pair.ts';
import { check, idsOf } from './support.ts';

const pair = usePair();
const ALL = { prescriptions: true, dispense: true, skip: ['ida', 'trc', 'seal', 'transport', 'wsdl', 'valid'] };
const maskChecks = (results) => Object.values(results).filter(({ id }) => id.includes('.mask.'));

test.each([
  ['DK', {}],
  ['ES', { 'other-ids': 'Regional ids' }],
  ['HU', { 'missing-id': 'ERROR_PI_MISSING_REQUIRED_FIELDS', 'wrong-id': 'ERROR_PI_NO_MATCH' }],
  ['CY', { 'missing-birth-date': 'ERROR_PI_MISSING_REQUIRED_FIELDS', 'wrong-birth-date': 'ERROR_PI_NO_MATCH' }],
  [
    'PT',
    {
      'missing-prescription-id': 'ERROR_ED_MISSING_REQUIRED_FIELDS',
      'wrong-prescription-id': '4105',
      'missing-pin': 'ERROR_ED_MISSING_REQUIRED_FIELDS',
      'wrong-pin': 'ERROR_ED_NO_CONSENT',
    },
  ],
])('%s gets the checks that its mask allows, and passes', async (countryA, details) => {
  const results = await check(pair, { ...ALL, probe: { countryA } });
  expect(idsOf(results, 'failed').map((id) => results[id].detail)).toEqual([]);
  expect(Object.fromEntries(maskChecks(results).map(({ id, detail }) => [id.split('.')[2], detail]))).toEqual(details);
});

test('a gateway that ignores the birth date and the PIN of its mask fails those checks', async () => {
  const folder = temporaryFolder();
  writeFile(join(folder, 'dk.yaml'), 'countries: { DK: { traits: { birthDate: mandatory }, pin: { root: 2.999.1 } } }');
  const mask = searchMaskOf(new Profiles(folder).country('DK'));
  const patient = { traits: { birthDate: '1970-04-01' }, pin: '1234' };
  const results = await check(pair, { ...ALL, dispense: false, probe: { countryA: 'DK', mask }, patient });
  expect(idsOf(results, 'failed')).toEqual([
    'summary.mask.missing-birth-date',
    'summary.mask.wrong-birth-date',
    'prescription.mask.missing-birth-date',
    'prescription.mask.wrong-birth-date',
    'prescription.mask.missing-pin',
    'prescription.mask.wrong-pin',
  ]);
  expect(results['prescription.mask.wrong-pin'].detail).toContain('ITI-39: the document was released');
});

test("other ids that are another patient's fail", async () => {
  const patient = { ids: { '2.16.724.4.41': 'EJEM570314999001', '2.16.724.4.42': '999999' } };
  const results = await check(pair, { skip: ALL.skip, probe: { countryA: 'ES' }, patient });
  expect(results['summary.mask.other-ids'].detail).toContain('finds another patient: BBBBBBBBZZ999001');
});

test('a country that a profile adds gets a prescription, though the catalogue has none of its products', async () => {
  const profiles = temporaryFolder();
  writeFile(
    join(profiles, 'ch.yaml'),
    'countries: { CH: { homeCommunityId: 2.999.756, traits: { city: mandatory } } }',
  );
  const probe = { countryA: 'CH', profiles: new Profiles(profiles) };
  const results = await check(await ownPair({ profiles }), { ...ALL, probe });
  expect([idsOf(results, 'failed'), results['dispensation.discard'].verdict]).toEqual([[], 'passed']);
});
