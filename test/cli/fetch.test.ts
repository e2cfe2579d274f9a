import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { writeFile } from '../../src/base/files.ts';
import { checkCommand } from '../../src/cli/check.ts';
import { applyConfiguration } from '../../src/cli/configuration.ts';
import { fetchCommand } from '../../src/cli/fetch.ts';
import { temporaryFolder } from '../support/folders.ts';
import { usePair } from '../support/pair.ts';

const pair = usePair();
const [CIP, REGION] = ['2.16.724.4.41', '2.16.724.4.42'];

async function fetched(line: string, configuration?: string, target = ['--url', pair.url]) {
  const [out, file] = [temporaryFolder(), join(temporaryFolder(), 'sim.yaml')];
  const said = [];
  const command = fetchCommand().exitOverride();
  if (configuration) writeFile(file, configuration);
  applyConfiguration(command, [command, checkCommand()], configuration && file);
  command.configureOutput({ writeErr: () => {} });
  for (const name of ['log', 'error']) vi.spyOn(console, name).mockImplementation((text) => said.push(text));
  const status = await command
    .parseAsync([...line.split(' ').filter(Boolean), ...target, '--out', out], { from: 'user' })
    .then(
      () => 0,
      (error) => said.push(error.message) && (error.exitStatus ?? 2),
    );
  vi.restoreAllMocks();
  return { status, said: said.join('\n'), files: readdirSync(out) };
}

const saved = (id: string) => ({ status: 0, files: [`${id}-summary.pdf`, `${id}-summary.xml`] });

test.each([
  ['', 'X990000010'],
  ['--kvnr x990000010', 'X990000010'],
  ['--country-a cyprus', '9990000001'],
  ['--country-a CY --patient 9990000001', '9990000001'],
  ['--country-a HU --patient 999000014', '999000014'],
  ['--country-a LU', '1965062399836'],
  ['--country-a NO --country IS', undefined],
  ['--country-a ES', 'BBBBBBBBZZ999001'],
  [`--country-a ES --patient-root ${CIP}`, 'EJEM570314999001'],
  [`--country-a ES --patient-ids ${CIP}=EJEM570314999001`, 'EJEM570314999001'],
  [`--country-a ES --patient EJEM570314999001 --patient-root ${CIP}`, 'EJEM570314999001'],
  [`--country-a ES --patient EJEM570314999001 --patient-ids ${REGION}=999999`, 'EJEM570314999001'],
  ['--country-a AT --patient 9996090552 --family-name exempel --given-name Leopold', '9996090552'],
])('fetch %s', async (line, id) => {
  expect(await fetched(line)).toMatchObject(saved(id ?? (await pair.client.forCountry('NO').patients())[0].id));
});

test.each([
  ['--country-a CY --patient 9990000001 --birth-date 1968-07-05', 1, 'the birthDate of 9990000001 is not'],
  [`--country-a ES --patient-ids ${CIP}=EJEM570314999001 ${REGION}=111111`, 1, 'does not have the id "111111"'],
  ['--country-a AT --patient 9996090552 --family-name Other', 1, 'ERROR_PI_NO_MATCH'],
  ['--country-a DK --patient 0101010101', 1, 'no patient has the CPR number'],
  ['--country-a CY --patient 1', 2, 'CY: the search mask needs: Date of birth (--birth-date)'],
  ['--country-a CY --patient 1 --birth-date 4.7.1968', 2, 'a date such as'],
  ['--country-a CY --birth-date 1968-07-04', 2, '--birth-date goes with --patient'],
  ['--country-a DK --patient 1 --city Odense', 2, '--city: the search mask of DK does not ask for it'],
  ['--country-a ES --patient-ids 2.999=1', 2, `has no id 2.999, only 2.16.724.4.40 (National id (CIP-SNS)), ${CIP}`],
  ['--country-a ES --patient-ids 12', 2, 'expected a root and an id'],
  ['--country-a DK --patient 1 --patient-ids 1.2.208.176.1.2=2', 2, 'leave one out'],
  ['--country-a DK --patient-root 2.999', 2, 'goes with --patient'],
  ['--patient 1 --kvnr 2', 2, 'not both'],
  ['--country-a XX', 2, '--country-a: "XX" is not a country of the network'],
  ['--country XX', 2, '--country: "XX" is not a country of the network'],
])('fetch %s is refused', async (line, status, words) => {
  expect(await fetched(line)).toEqual({ status, said: expect.stringContaining(words), files: [] });
});

test('keys that are meant for another country or command do not get in the way', async () => {
  const forCheck = `country-a: ES\npatient: A1\npatient-ids: [${REGION}=1]\npatient-root: ${CIP}\nbirth-date: 2000-01-01\npin: 1`;
  expect(await fetched('--kvnr X990000010', forCheck)).toMatchObject(saved('X990000010'));
  expect(await fetched('--country-a PT', 'kvnr: X990000010\naccess-code: ABC123')).toMatchObject(saved('999000001'));
  expect(await fetched('--country-a PT', `patient-root: ${CIP}`)).toMatchObject(saved('999000001'));
  expect(await fetched('', 'country-a: CY')).toMatchObject(saved('9990000001'));
  const replaced = await fetched(`--country-a ES --patient-ids ${CIP}=EJEM570314999001`, `patient-ids: [${REGION}=1]`);
  expect(replaced).toMatchObject(saved('EJEM570314999001'));
});

test('a temporary simulator hosts a country that a profile adds', async () => {
  const profiles = temporaryFolder();
  const patient = '{ country: CH, id: 756, demo: true, name: { given: A, family: B }, summary: { problems: [] } }';
  writeFile(join(profiles, 'ch.yaml'), `countries: { CH: { homeCommunityId: 2.999.756 } }\npatients: [${patient}]`);
  expect(await fetched(`--country-a CH --profiles ${profiles}`, '', ['--port', '0'])).toMatchObject(saved('756'));
});
