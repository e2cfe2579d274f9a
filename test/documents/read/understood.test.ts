import r4 from 'fhirpath/fhir-context/r4';
import { expect, test } from 'vitest';
import { PLAIN_DOSAGE_PARTS } from '../../../src/documents/read/fhir/dosage.ts';
import { UNDERSTOOD_RESOURCES } from '../../../src/documents/read/fhir/understood.ts';

/** The elements of a type in FHIR R4, a choice as `onset[x]`. */
function elementsOf(type: string) {
  const choices = Object.entries(r4.choiceTypePaths);
  const names = Object.keys(r4.path2Type)
    .map((path) => {
      const choice = choices.find(([stem, types]) => types.some((each) => stem + each === path));
      return choice ? `${choice[0]}[x]` : path;
    })
    .filter((path) => path.startsWith(`${type}.`))
    .map((path) => path.slice(type.length + 1));
  return [...new Set(names.filter((name) => !name.includes('.')))].sort();
}

const INHERITED = 'id meta implicitRules language text contained extension modifierExtension identifier'.split(' ');
const BEFORE_R4 = ['wasNotTaken', 'notTaken', 'taken', 'notGiven'];
/** The elements that R4's definitions of these resources mark with `isModifier`. */
const MODIFIERS = ['status', 'clinicalStatus', 'verificationStatus', 'isSubpotent', 'intent', 'doNotPerform'];

test.each(Object.entries(UNDERSTOOD_RESOURCES))('the lists for %s agree with FHIR R4', (type, understood) => {
  const plain = understood.plain.split(/\s+/);
  const modifiers = Object.keys(understood.modifiers).filter((name) => !BEFORE_R4.includes(name));
  expect([...plain, ...modifiers].sort()).toEqual(elementsOf(type).filter((name) => !INHERITED.includes(name)));
  expect(plain.filter((name) => MODIFIERS.includes(name))).toEqual([]);
});

test.each(Object.entries(PLAIN_DOSAGE_PARTS))('the plain parts of %s are elements of FHIR R4', (type, parts) => {
  const known = [...elementsOf(type), ...(type === 'Dosage' ? elementsOf('MedicationAdministration.dosage') : [])];
  expect(known).toEqual(expect.arrayContaining(parts.split(' ')));
});
