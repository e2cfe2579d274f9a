import type { DataTable } from '@cucumber/cucumber';
import { InputError } from '../../base/errors.ts';
import { EpaDrivers } from '../../client/drivers.ts';
import { type EpkaContent, type EpkaLists, epkaLists } from '../../documents/write/epka/content.ts';
import { writeEpka } from '../../documents/write/epka/epka.ts';
import { personaliseEpka } from '../../documents/write/epka/personalise.ts';
import { isGerman, requireGerman } from '../country-a.ts';
import { expectEqual } from '../expect.ts';
import { practiceCredential, signEpka, withSignature } from '../signed-epka.ts';
import { choice, type Topic } from '../step.ts';
import { listHeadings, rowsOf } from '../tables.ts';
import type { World } from '../world.ts';
import { testData } from './testdata.ts';

type EpkaDefect = EpkaContent['defect'];

const USUAL = epkaLists.parse({
  diagnoses: [{ text: 'Essentielle Hypertonie', code: 'I10.90', date: '2015' }],
  medication: [{ text: 'Ramipril 5 mg', code: 'C09AA05', dosage: '1-0-0-0' }],
  allergies: [{ text: 'Penicillin', reaction: 'Hautausschlag' }],
});

const USUAL_SUMMARY = {
  problems: [{ text: 'Essential hypertension', code: 'I10', date: '2015' }],
  medication: [{ text: 'Ramipril', code: 'C09AA05', strength: '5 mg', dosage: '1 tablet in the morning' }],
  allergies: [{ text: 'Penicillins', code: 'J01C' }],
};

/** An ePKA's lists, as a summary calls them. */
const SUMMARY_LISTS: Partial<Record<keyof EpkaLists, string>> = { diagnoses: 'problems', implants: 'devices' };

const FALSE_SIGNATURE = Buffer.from('no key ever made this signature');

const COLUMNS = {
  text: ['text', 'Bezeichnung'],
  code: ['code'],
  date: ['date', 'Datum'],
  dosage: ['dosage', 'Dosierung'],
  ingredient: ['ingredient', 'Wirkstoff'],
  atc: ['ATC'],
  strength: ['strength', 'Stärke'],
  form: ['form'],
  note: ['note', 'Hinweis'],
  reaction: ['reaction', 'Reaktion'],
  reactionCode: ['reaction code', 'Reaktionscode'],
  model: ['model', 'Modell'],
};

const { text, code, date, strength, form, dosage } = COLUMNS;
const SUMMARY_COLUMNS = { text, code, date, strength, form, dosage, route: ['route', 'Anwendungsweg'] };

class Stored {
  content?: Buffer;
  /** By patient, since each table adds to the ones before it. */
  readonly lists = new Map<string, object>();
  readonly summaryLists = new Map<string, object>();
}

export function driversOf(world: World): EpaDrivers {
  requireGerman(world.countryA, 'the ePA with its ePKA', 'the patient has a summary');
  return new EpaDrivers(world.client, world.patient.id);
}

async function identityOf({ client, patient, countryA }: World): Promise<EpkaContent['patient']> {
  requireGerman(countryA, 'the ePKA', 'the patient has a summary');
  const { id, name, birthDate, gender } = { ...(await client.patient(patient.id)), ...patient };
  return { kvnr: id, name, birthDate, gender };
}

async function generate(world: World, defect?: EpkaDefect): Promise<string> {
  return writeEpka({ ...USUAL, defect, patient: await identityOf(world) }, new Date());
}

async function store(world: World, epka: string | Buffer): Promise<void> {
  const content = Buffer.from(epka);
  await driversOf(world).storeEpka(content);
  world.state(Stored).content = content;
}

async function storeSummary(world: World): Promise<void> {
  await world.client.generateSummary(world.patient.id, USUAL_SUMMARY);
}

async function deleteAll(world: World): Promise<void> {
  const drivers = driversOf(world);
  await drivers.deleteDocuments(await drivers.findEpkas());
}

export const RECORDS: Topic = {
  title: 'Health records',
  parameters: [
    choice<EpkaDefect>('defect', {
      'emergency data': 'no-summary',
      'a birth date': 'no-birth-date',
      'a gender': 'no-gender',
      Notfalldaten: 'no-summary',
      Geburtsdatum: 'no-birth-date',
      Geschlecht: 'no-gender',
    }),
    choice<keyof EpkaLists>('entries', {
      diagnoses: 'diagnoses',
      medicines: 'medication',
      allergies: 'allergies',
      procedures: 'procedures',
      implants: 'implants',
      Diagnosen: 'diagnoses',
      Medikamente: 'medication',
      Allergien: 'allergies',
      Prozeduren: 'procedures',
      Implantate: 'implants',
    }),
  ],
  steps: [
    {
      en: 'the patient has a summary',
      de: 'der/die Patient(in) hat eine Patientenkurzakte',
      doc: 'In any country: one diagnosis, medicine and allergy, in English. It takes the place of an earlier one.',
      run: storeSummary,
    },
    {
      en: 'the summary lists these {entries}:',
      de: 'die Patientenkurzakte nennt diese {entries}:',
      doc: `In any country: generates the summary from this table and the scenario's earlier ones. Columns: ${listHeadings(SUMMARY_COLUMNS)}. Codes are ICD-10, ATC or SNOMED CT.`,
      async run(world, list: keyof EpkaLists, table: DataTable) {
        const [{ summaryLists: lists }, { id }] = [world.state(Stored), world.patient];
        lists.set(id, { ...lists.get(id), [SUMMARY_LISTS[list] ?? list]: rowsOf(table, SUMMARY_COLUMNS) });
        await world.client.generateSummary(id, lists.get(id));
      },
    },
    {
      en: 'the practice stores an ePKA',
      de: 'die Praxis speichert eine ePKA',
      doc: 'Stores an unsigned ePKA with one diagnosis, medicine and allergy. It takes the place of an earlier one. Outside Germany, it does what `the patient has a summary` does; the other steps about an ePKA are for Germany only.',
      run: async (world) => (isGerman(world.countryA) ? store(world, await generate(world)) : storeSummary(world)),
    },
    {
      en: 'the practice stores a signed ePKA',
      de: 'die Praxis speichert eine signierte ePKA',
      doc: 'An ePKA with a detached CMS signature in `Bundle.signature`, made with a self-signed test certificate.',
      run: async (world) =>
        store(world, await signEpka(await generate(world), await world.worker.once(practiceCredential))),
    },
    {
      en: 'the practice stores an ePKA without {defect}',
      de: 'die Praxis speichert eine ePKA ohne {defect}',
      doc: 'Stores a defective ePKA.',
      run: async (world, defect: EpkaDefect) => store(world, await generate(world, defect)),
    },
    {
      en: 'the practice stores an ePKA with a false signature',
      de: 'die Praxis speichert eine ePKA mit falscher Signatur',
      doc: 'Stores an ePKA whose `Bundle.signature` cannot be verified.',
      run: async (world) => store(world, withSignature(await generate(world), FALSE_SIGNATURE)),
    },
    {
      en: 'the practice stores an ePKA from the template {string}',
      de: 'die Praxis speichert eine ePKA nach der Vorlage {string}',
      doc: "A template of the test data, or an XML or JSON file. The patient's KVNR, name and birth date are put into it.",
      async run(world, name: string) {
        const template = /\.(xml|json)$/i.test(name) ? world.file(name) : testData(world).template(name);
        await store(world, personaliseEpka(template, await identityOf(world)));
      },
    },
    {
      en: 'the practice deletes the ePKA',
      de: 'die Praxis löscht die ePKA',
      doc: 'Finds and deletes it, as a practice system does.',
      run: deleteAll,
    },
    {
      en: 'the practice deletes the ePKA and stores it again',
      de: 'die Praxis löscht die ePKA und speichert sie erneut',
      deOrders: [
        'die Praxis die ePKA löscht und sie erneut speichert',
        'löscht die Praxis die ePKA und speichert sie erneut',
      ],
      doc: 'The bytes are the same, but the document is a new one.',
      async run(world) {
        const { content } = world.state(Stored);
        if (!content) throw new InputError('the practice has stored no ePKA in this scenario');
        await deleteAll(world);
        await store(world, content);
      },
    },
    {
      en: 'the account holds no ePKA',
      de: 'das Aktenkonto enthält keine ePKA',
      doc: 'The practice finds none.',
      run: async (world) => expectEqual('the list of ePKAs to be', await driversOf(world).findEpkas(), []),
    },
    {
      en: 'the ePKA lists these {entries}:',
      de: 'die ePKA nennt diese {entries}:',
      doc: `Generates the ePKA from this table and the scenario's earlier ones. Columns: ${listHeadings(COLUMNS)}.`,
      async run(world, list: keyof EpkaLists, table: DataTable) {
        requireGerman(world.countryA, 'the ePKA', 'the summary lists these ...');
        const [{ lists }, { id }] = [world.state(Stored), world.patient];
        lists.set(id, { ...lists.get(id), [list]: rowsOf(table, COLUMNS) });
        await world.client.generateEpka(id, lists.get(id));
      },
    },
    {
      en: "the patient's summary is the file {string}",
      de: 'die Patientenkurzakte ist die Datei {string}',
      doc: 'Stores an ePKA, IPS, C-CDA or eHDSI CDA as it is. Country A converts it when it is retrieved.',
      run: (world, name: string) => world.client.upload(world.patient.id, world.file(name)),
    },
  ],
};
