import { type EpkaContent, epkaLists } from '../../../documents/write/epka/content.ts';
import { writeEpka } from '../../../documents/write/epka/epka.ts';
import { EpaDrivers } from '../../drivers.ts';
import { choice, type Topic } from '../step.ts';
import type { World } from '../world.ts';

type Defect = EpkaContent['defect'];

const USUAL = epkaLists.parse({
  diagnoses: [{ text: 'Essentielle Hypertonie', code: 'I10.90', date: '2015' }],
  medication: [{ text: 'Ramipril 5 mg', code: 'C09AA05', dosage: '1-0-0-0' }],
  allergies: [{ text: 'Penicillin', reaction: 'Hautausschlag' }],
});

export function driversOf(world: World): EpaDrivers {
  return new EpaDrivers(world.client, world.patient.id);
}

async function generate(world: World, defect?: Defect): Promise<Buffer> {
  const { id, name, birthDate, gender } = await world.client.patient(world.patient.id);
  return Buffer.from(writeEpka({ ...USUAL, defect, patient: { kvnr: id, name, birthDate, gender } }, new Date()));
}

export const RECORDS: Topic = {
  title: 'Health records',
  parameters: [
    choice<Defect>('defect', {
      'emergency data': 'no-summary',
      'a birth date': 'no-birth-date',
      'a gender': 'no-gender',
      Notfalldaten: 'no-summary',
      Geburtsdatum: 'no-birth-date',
      Geschlecht: 'no-gender',
    }),
  ],
  steps: [
    {
      en: 'the practice stores an ePKA',
      de: 'die Praxis speichert eine ePKA',
      doc: 'Stores an unsigned ePKA with one diagnosis, medicine and allergy. It takes the place of an earlier one.',
      run: async (world) => driversOf(world).storeEpka(await generate(world)),
    },
    {
      en: 'the practice stores an ePKA without {defect}',
      de: 'die Praxis speichert eine ePKA ohne {defect}',
      doc: 'Stores a defective ePKA.',
      run: async (world, defect: Defect) => driversOf(world).storeEpka(await generate(world, defect)),
    },
  ],
};
