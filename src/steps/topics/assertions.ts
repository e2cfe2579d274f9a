import { InputError } from '../../base/errors.ts';
import type { IdaChoice, TrcChoice } from '../../gateway/initiating/call.ts';
import { choice, type Topic } from '../step.ts';
import type { World } from '../world.ts';

type Kind = 'IdA' | 'TRC';
type ChosenAssertion = IdaChoice & TrcChoice;
type Field = 'profile' | 'purposeOfUse' | 'nameId' | 'nameIdFormat' | 'role' | 'authenticationClass' | 'subjectId';

const ONLY_IN: Partial<Record<Field, Kind>> = { role: 'IdA', authenticationClass: 'IdA', subjectId: 'TRC' };

function choose(world: World, kind: Kind, departure: ChosenAssertion): void {
  const key = kind === 'IdA' ? 'ida' : 'trc';
  world.choices = { ...world.choices, [key]: { ...world.choices[key], ...departure } };
}

export const ASSERTIONS: Topic = {
  title: 'Assertions',
  parameters: [
    choice<Kind>('assertion', { IdA: 'IdA', TRC: 'TRC' }),
    choice<Field>('claim', {
      profile: 'profile',
      'purpose of use': 'purposeOfUse',
      NameID: 'nameId',
      'NameID format': 'nameIdFormat',
      role: 'role',
      'authentication class': 'authenticationClass',
      'patient id': 'subjectId',
      Profil: 'profile',
      Zweck: 'purposeOfUse',
      'NameID-Format': 'nameIdFormat',
      Rolle: 'role',
      Authentisierungsklasse: 'authenticationClass',
      'Patienten-ID': 'subjectId',
    }),
  ],
  steps: [
    {
      en: 'the {assertion} has the {claim} {string}',
      de: 'die {assertion} hat als {claim} {string}',
      doc: "Departs from the professional's profile in later requests. Name the professional first.",
      run(world, kind: Kind, field: Field, value: string) {
        if ((ONLY_IN[field] ?? kind) !== kind) throw new InputError(`only the ${ONLY_IN[field]} has this claim`);
        choose(world, kind, { [field]: value });
      },
    },
    {
      en: 'the IdA has the permissions {string}',
      de: 'die IdA hat die Berechtigungen {string}',
      doc: 'Such as `"PRD-006, PRD-010"`. With `""` it has none, and the role decides.',
      run: (world, list: string) => choose(world, 'IdA', { permissions: list.match(/[^\s,]+/g) ?? [] }),
    },
    {
      en: 'the IdA has the attribute {string} set to {string}',
      de: 'die IdA hat das Attribut {string} mit dem Wert {string}',
      doc: 'Any attribute, by its full name.',
      run: (world, name: string, value: string) =>
        choose(world, 'IdA', { attributes: { ...world.choices.ida?.attributes, [name]: value } }),
    },
    {
      en: 'the {assertion} is valid from minute {int} to minute {int}',
      de: 'die {assertion} gilt von Minute {int} bis Minute {int}',
      doc: 'Counted from the request; the usual span is -30 to 30.',
      run: (world, kind: Kind, notBefore: number, notOnOrAfter: number) =>
        choose(world, kind, { notBefore, notOnOrAfter }),
    },
    {
      en: 'the {assertion} has a false signature',
      de: 'die {assertion} hat eine falsche Signatur',
      doc: 'Its digest does not fit its content.',
      run: (world, kind: Kind) => choose(world, kind, { invalidSignature: true }),
    },
    {
      en: 'the {assertion} is signed by {country}',
      de: 'die {assertion} ist von {country} signiert',
      doc: "With that country's seal, whichever country asks.",
      run: (world, kind: Kind, signer: string) => choose(world, kind, { signer }),
    },
    {
      en: '{string} {string} acts for the patient as next of kin',
      de: '{string} {string} vertritt den/die Patienten/Patientin',
      doc: 'Later requests carry a next-of-kin assertion with this given and family name.',
      run(world, given: string, family: string) {
        world.choices = { ...world.choices, nextOfKin: { given, family } };
      },
    },
  ],
};
