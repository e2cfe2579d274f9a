import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseXml } from '../../src/xml/parse.ts';
import { runCli } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { ownPair } from '../support/pair.ts';

const PROFILE = `countries:
  CH: { homeCommunityId: 2.999.756, patientId: { root: 2.999.756.1, label: AHV number, format: '756\\d{10}' }, traits: { gender: optional } }
`;

const WHOLE_FLOW = `And the practice stores an ePKA
  And the patient has a prescription
  And the patient grants Austria access
  And the doctor fetches the summary as CDA and PDF
  And the PDF names the patient
  And the patient opens the prescriptions to Belgium
  And a pharmacist in Belgium
  And the pharmacist has fetched the prescription as CDA
  And the answer delivers the prescription as CDA
  And the pharmacist dispenses the prescription
  And the prescription is completed`;

const PASSING = [
  `a patient\n${WHOLE_FLOW}\nAnd the journal names Portugal as country A`,
  `a patient in Switzerland\n${WHOLE_FLOW}\nAnd the journal names CH as country A`,
  `a patient in Germany\n${WHOLE_FLOW}\nAnd the journal names Germany as country A`,
  `a patient in Germany
  And the patient grants Austria access
  And the doctor enters the KVNR "X990000010"
  And the demo patient of Cyprus
  And the doctor fetches the summary as CDA`,
  `a patient in Switzerland
  And the doctor enters a wrong "gender"
  And the doctor identifies the patient
  And the request is refused with ERROR_PI_NO_MATCH`,
  `the demo patient of Denmark
  And the patient has a summary
  And the patient has a prescription
  And the patient does not consent
  And the patient opts out of prescriptions`,
];

const ALONE = "is Germany's alone, and country A is Portugal";

/** A step after "Given a patient", and what it has to say. */
const REFUSED = {
  'the practice stores a signed ePKA': `the ePKA ${ALONE}; use "the patient has a summary"`,
  'the practice deletes the ePKA': ALONE,
  'the doctor enters the access code "ABC123"': `an access code ${ALONE}`,
  'the patient grants Austria lasting access with the code "ABC123"': ALONE,
  'the patient removes the EU mark from the prescription': `the EU mark ${ALONE}`,
  'the patient has a multiple prescription of 2 parts for the PZN "07097020"': ALONE,
  "the patient uses gematik's app": ALONE,
  'the journal shows a new channel to the ePA': ALONE,
  'the recorded times are consistent': `gematik's reporting ${ALONE}`,
  'the doctor leaves out the birth date': 'the search mask of Portugal has no field "birthDate"; it has "Health card',
  'the doctor searches by "Regional ids"': 'has no group "Regional ids"; it offers no choice',
  'the doctor leaves out the patient id\nAnd the doctor identifies the patient': 'sends no search without any id',
  'a patient in Brazil': 'the simulator cannot ask Brazil; add it to a profile',
  'a patient in Germany\nAnd the patient consents': 'in Germany, access codes stand in for consent',
  'a patient whom Cyprus knows as "1"\nAnd the doctor identifies the patient': 'the search mask needs: Date of birth',
};

/** Each scenario's failure, if it has one. */
async function failures(folder: string, scenarios: string[], args: string[]) {
  const text = scenarios.map((steps, index) => `Scenario: ${index}\n  Given ${steps}\n`);
  writeFileSync(join(folder, 'a.feature'), `Feature: A\n${text.join('')}`);
  const { status, stderr } = await runCli(['test', 'a.feature', ...args], { cwd: folder });
  expect(status, stderr).toBeLessThan(2);
  const cases = parseXml(readFileSync(join(folder, 'reports/junit.xml'))).children;
  return cases.map(({ children }) => children.find(({ name }) => name === 'failure')?.text);
}

test('the steps serve the home country of a running simulator, and one that a profile adds', async () => {
  const [folder, profiles] = [temporaryFolder(), temporaryFolder()];
  writeFileSync(join(profiles, 'own.yaml'), PROFILE);
  const { url, client } = await ownPair({ countryA: 'PT', profiles });
  const denmark = client.forCountry('DK');
  const facts = async () => {
    const [{ id, consent, optOut = [], documents }] = await denmark.patients();
    const hashes = documents.map(({ hash }) => hash).sort();
    return { consent, optOut, hashes, prescriptions: await denmark.prescriptions.stored(id) };
  };
  const before = await facts();

  const refused = Object.keys(REFUSED).map((step) => `a patient\nAnd ${step}`);
  expect(await failures(folder, [...PASSING, ...refused], ['--url', url])).toEqual([
    ...PASSING.map(() => undefined),
    ...Object.values(REFUSED).map((words) => expect.stringContaining(words)),
  ]);
  expect(await facts()).toEqual(before);
}, 120_000);

test('--country-a names the country of "Given a patient"', async () => {
  const scenario = 'a patient\nAnd the doctor has identified the patient\nAnd the journal names Hungary as country A';
  expect(await failures(temporaryFolder(), [scenario], ['--country-a', 'HU'])).toEqual([undefined]);
}, 120_000);
