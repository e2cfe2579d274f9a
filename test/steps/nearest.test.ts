import { expect, test } from 'vitest';
import { nearestPhrases } from '../../src/steps/nearest.ts';
import { ALL_TOPICS } from '../../src/steps/reference.ts';
import { phrasesOf } from '../../src/steps/word-order.ts';

const groups = ALL_TOPICS.flatMap(({ steps }) => steps).map(phrasesOf);
const parameters = ALL_TOPICS.flatMap((topic) => topic.parameters ?? []);

test.each([
  ['the patient grants access to Austria', 'the patient grants {country} access'],
  ['the patient grants Austira access', 'the patient grants {country} access'],
  ['the doctor identifies the pateint', 'the doctor identifies the patient'],
  ['A patient', 'a patient'],
  ['the CDA contains Ramipril', '{content} contains {string}'],
  ['the request is rejected with ERROR_NO_CONSENT', 'the request is refused with {word}'],
  ['der Arzt die Patientenkurzakte suchd', 'der/die Arzt/Ärztin die Patientenkurzakte sucht'],
  ['a step that nobody wrote', undefined],
])('"%s" is nearest to "%s"', (text, phrase) => {
  expect(nearestPhrases(text, groups, parameters)[0]).toBe(phrase);
});
