import type { DataTable } from '@cucumber/cucumber';
import { countryName } from '../../base/countries.ts';
import { InputError } from '../../base/errors.ts';
import type { DiscoveryResponse } from '../../ihe/xcpd/response.ts';
import { expectEqual } from '../expect.ts';
import { Identification } from '../identification.ts';
import { keysHandedOver } from '../issued.ts';
import { type FormField, fieldNamed, keyOf, MAIN_ID, MaskForm, maskOf, trueValue } from '../mask-form.ts';
import { anyOf, type Parameter, type Topic } from '../step.ts';
import { type Cells, expectedRowsOf, listHeadings } from '../tables.ts';
import type { World } from '../world.ts';

const FIELD_WORDS: Readonly<Record<string, string>> = {
  'patient id': MAIN_ID,
  'birth date': 'birthDate',
  'prescription id': 'prescriptionId',
  PIN: 'pin',
  'Patienten-ID': MAIN_ID,
  Geburtsdatum: 'birthDate',
  'Rezept-ID': 'prescriptionId',
};

const FIELD: Parameter = {
  name: 'field',
  pattern: new RegExp(`(?:${anyOf(Object.keys(FIELD_WORDS)).source}|"[^"]+")`),
  doc: `a field of the search mask: \`${Object.keys(FIELD_WORDS).join('`, `')}\`, or its label or root in quotes: \`"TAJ number"\``,
  read: (text) => FIELD_WORDS[text] ?? text.slice(1, -1),
};

const COLUMNS = { label: ['label', 'Feld'], root: ['root', 'Wurzel'], group: ['group', 'Gruppe'] };

async function enter(world: World, value: string | undefined, name: string): Promise<void> {
  world.state(MaskForm).entered.set(keyOf(await fieldNamed(world, name)), value);
}

/** Another value of the same form. The first character changes, since test ids often differ only in their last. */
function wrong(value: string): string {
  if (/^\d{4}-\d\d-\d\d$/.test(value)) return value.slice(0, -2) + (value.endsWith('01') ? '02' : '01');
  return value.replace(/[\p{L}\d]/u, (first) => {
    if (/\d/.test(first)) return first === '1' ? '2' : '1';
    return first.toUpperCase() === 'Q' ? 'R' : 'Q';
  });
}

/** Any other letter would be refused for its form, before country A compares it. */
function otherGender(code: string): string {
  return code === 'F' ? 'M' : 'F';
}

async function enterWrong(world: World, name: string): Promise<void> {
  const field = await fieldNamed(world, name);
  const right = 'key' in field ? keysHandedOver(world)[field.key] : trueValue(world, await maskOf(world), field);
  if (!right) throw new InputError(`the right ${field.label} is not known, so name the value to enter`);
  await enter(world, keyOf(field) === 'gender' ? otherGender(right) : wrong(right), name);
}

async function chooseGroup(world: World, wanted: string): Promise<void> {
  const { fields, country } = await maskOf(world);
  const labels = [...new Set(fields.flatMap(({ group }) => group?.label ?? []))];
  const label = labels.find((one) => one.toLowerCase() === wanted.toLowerCase());
  const offered = labels.length > 0 ? `it has "${labels.join('", "')}"` : 'it offers no choice';
  if (!label) throw new InputError(`the search mask of ${countryName(country)} has no group "${wanted}"; ${offered}`);
  world.state(MaskForm).group = label;
}

async function expectMask(world: World, table: DataTable): Promise<void> {
  const { fields, traits, documentFields } = await maskOf(world);
  const rows = expectedRowsOf(table, COLUMNS);
  const columns = Object.keys(rows[0] ?? COLUMNS) as (keyof typeof COLUMNS)[];
  const line = (cells: Cells<keyof typeof COLUMNS>): string => columns.map((name) => cells[name] ?? '-').join(' | ');
  const cellsOf = (field: FormField & Partial<Pick<(typeof fields)[number], 'domain' | 'group'>>): string =>
    line({ label: field.label, root: field.domain, group: field.group?.label });
  expectEqual('the fields', [...fields, ...traits, ...documentFields].map(cellsOf), rows.map(line));
}

export const SEARCH_MASK: Topic = {
  title: 'The search mask',
  parameters: [FIELD],
  steps: [
    {
      en: 'the search mask asks for:',
      de: 'die Suchmaske verlangt:',
      doc: `Exactly these fields of country A's mask, in order. Columns: ${listHeadings(COLUMNS)}.`,
      run: expectMask,
    },
    {
      en: 'the doctor/pharmacist searches by {string}',
      de: 'der/die Arzt/Ärztin/Apotheker/Apothekerin sucht über {string}',
      doc: "Where the mask offers a choice of ids, picks the group with this label. Without this step, the patient's main id is used.",
      run: chooseGroup,
    },
    {
      en: 'the doctor/pharmacist enters {string} as the {field}',
      de: 'der/die Arzt/Ärztin/Apotheker/Apothekerin gibt {string} als {field} ein',
      doc: 'In place of what the patient would say. An id or a trait goes into ITI-55; a prescription id or PIN into the TRC.',
      run: (world, value: string, name: string) => enter(world, value, name),
    },
    {
      en: 'the doctor/pharmacist enters a wrong {field}',
      de: 'der/die Arzt/Ärztin/Apotheker/Apothekerin vertippt sich im Feld {field}',
      doc: 'The right value with one character changed; for a birth date, another day; for a gender, another one.',
      run: enterWrong,
    },
    {
      en: 'the doctor/pharmacist leaves out the {field}',
      de: 'der/die Arzt/Ärztin/Apotheker/Apothekerin lässt das Feld {field} leer',
      doc: 'Later requests lack it, even if it is mandatory. One id has to remain.',
      run: (world, name: string) => enter(world, undefined, name),
    },
    {
      en: 'the doctor/pharmacist goes on with the searched id',
      de: 'der/die Arzt/Ärztin/Apotheker/Apothekerin arbeitet mit der gesuchten Kennung weiter',
      doc: 'Later requests name the patient as ITI-55 did, not by the id that it returned: a common mistake of a country B.',
      run(world) {
        world.state(Identification).keepsSearchedId = true;
      },
    },
    {
      en: 'the doctor/pharmacist fills in the search mask correctly',
      de: 'der/die Arzt/Ärztin/Apotheker/Apothekerin füllt die Suchmaske richtig aus',
      doc: 'Undoes the five steps above.',
      run(world) {
        world.state(MaskForm).clear();
        world.state(Identification).keepsSearchedId = false;
      },
    },
    {
      en: 'the returned id is {string} with the root {string}',
      de: 'die zurückgegebene Kennung ist {string} mit der Wurzel {string}',
      doc: 'The latest request identified one patient, under this id.',
      run(world, extension: string, root: string) {
        const { patients = [] } = world.succeeded<Partial<DiscoveryResponse>>();
        const ids = patients.map(({ id }) => [id.extension, id.root]);
        expectEqual('the returned ids', ids, [[extension, root]]);
      },
    },
  ],
};
