import type { DataTable } from '@cucumber/cucumber';
import { InputError } from '../../base/errors.ts';
import {
  type PatientSide,
  type PracticeOrder,
  Primsys,
  patientApi,
  patientApp,
} from '../../client/prescription-drivers.ts';
import type { PrescriptionStatus } from '../../national/prescriptions.ts';
import { expectEqual } from '../expect.ts';
import { Issued, type IssuedOne, issued, WHICH, type Which } from '../issued.ts';
import { choice, type Topic } from '../step.ts';
import { type Cells, listHeadings, rowsOf } from '../tables.ts';
import type { World } from '../world.ts';
import { handOver } from './access.ts';

/** Metoprolol. */
const USUAL: PracticeOrder = { pzn: '07097020', substitutionAllowed: true };

const COLUMNS = {
  pzn: ['PZN'],
  name: ['name', 'Bezeichnung'],
  substitution: ['substitution'],
  packages: ['packages', 'Packungen'],
  dosage: ['dosage', 'Dosierung'],
  note: ['note', 'Hinweis'],
};

class App {
  demanded = false;
}

/** An embedded pair serves one scenario at a time, so the app's single login is safe there. */
function patientSide(world: World, kvnr = world.patient.id): PatientSide {
  const useApp = world.worker.embedded || world.state(App).demanded;
  return (useApp ? patientApp : patientApi)(world.client, kvnr);
}

function remember(world: World, one: IssuedOne): void {
  const number = world.state(Issued).all.push(one);
  world.values.set('prescription', one.id).set(`prescription${number}`, one.id);
  world.onEnd(() => world.client.prescriptions.cancel(one.id));
}

export async function prescribe(world: World, orders: readonly PracticeOrder[] = [USUAL]): Promise<void> {
  const kvnr = world.patient.id;
  for (const order of orders) {
    const { prescriptionId: id, medication } = await new Primsys(world.client, kvnr).prescribe(order);
    remember(world, { ...order, id, kvnr, name: order.name ?? medication.name });
    await patientSide(world).mark(id, true);
  }
}

function toOrder({ pzn, substitution = 'allowed', packages, ...texts }: Cells<keyof typeof COLUMNS>): PracticeOrder {
  if (!pzn) throw new InputError('each row of this table needs a PZN');
  const substitutionAllowed = /^(allowed|erlaubt)$/i.test(substitution);
  if (!substitutionAllowed && !/^(forbidden|verboten)$/i.test(substitution)) {
    throw new InputError(`substitution is "allowed" or "forbidden" ("erlaubt", "verboten"), not "${substitution}"`);
  }
  if (packages && !/^[1-9]\d*$/.test(packages)) throw new InputError(`"${packages}" is no number of packages`);
  return { ...texts, pzn, substitutionAllowed, packages: packages ? Number(packages) : undefined };
}

async function mark(world: World, which: Which, euMarked: boolean): Promise<void> {
  for (const { id, kvnr } of issued(world, which)) await patientSide(world, kvnr).mark(id, euMarked);
}

async function open(world: World, country: string): Promise<string> {
  const side = patientSide(world);
  world.onEnd(side.revoke);
  return (await side.grant(country)).accessCode;
}

async function expectStatus(world: World, which: Which, status: PrescriptionStatus): Promise<void> {
  for (const { id, kvnr } of issued(world, which)) {
    const side = patientSide(world, kvnr);
    expectEqual(`${id} to be`, await side.status(id), status);
    if (status === 'cancelled') continue;
    expectEqual(`"${id} has a dispense record" to be`, await side.hasDispensation(id), status === 'completed');
  }
}

export const PRESCRIPTIONS: Topic = {
  title: 'Prescriptions in Germany',
  parameters: [
    WHICH,
    choice<PrescriptionStatus>('progress', {
      ready: 'ready',
      'in progress': 'in-progress',
      completed: 'completed',
      cancelled: 'cancelled',
      offen: 'ready',
      'in Einlösung': 'in-progress',
      eingelöst: 'completed',
      gelöscht: 'cancelled',
    }),
  ],
  steps: [
    {
      en: 'the patient has a prescription',
      de: 'der/die Patient(in) hat ein Rezept',
      doc: `Issued through primsys for the PZN ${USUAL.pzn}, and marked for the EU. Its id is \`\${prescription}\`.`,
      run: (world) => prescribe(world),
    },
    {
      en: 'the patient has {int} prescription(s)',
      de: 'der/die Patient(in) hat {int} Rezept(e)',
      doc: `The same, so many times. The ids are \`\${prescription1}\` and so on.`,
      run: (world, count: number) =>
        prescribe(
          world,
          Array.from({ length: count }, () => USUAL),
        ),
    },
    {
      en: 'the patient has these prescriptions:',
      de: 'der/die Patient(in) hat diese Rezepte:',
      doc: `The same, from a table. Columns: ${listHeadings(COLUMNS)}. Substitution is \`allowed\` or \`forbidden\`.`,
      run: (world, table: DataTable) => prescribe(world, rowsOf(table, COLUMNS).map(toOrder)),
    },
    {
      en: 'the patient has a multiple prescription of {int} parts for the PZN {string}',
      de: 'der/die Patient(in) hat eine Mehrfachverordnung in {int} Teilen für die PZN {string}',
      doc: 'Each part counts as a prescription. The first is valid from today, and the others start 90 days apart.',
      async run(world, parts: number, pzn: string) {
        for (const part of await world.client.prescriptions.issue(world.patient.id, { pzn, parts })) {
          remember(world, { ...part, name: part.product.name ?? pzn });
        }
      },
    },
    {
      en: 'the prescriber deletes {prescriptions}',
      de: 'die Praxis löscht {prescriptions}',
      doc: 'Through primsys.',
      async run(world, which: Which) {
        for (const { id, kvnr } of issued(world, which)) await new Primsys(world.client, kvnr).abort(id);
      },
    },
    {
      en: "the patient uses gematik's app",
      de: 'der/die Patient(in) nutzt die App der gematik',
      doc: "The patient's steps use the app's driver on an embedded pair, and `/api` with `--url`. After this they always use the driver.",
      exclusive: true,
      run(world) {
        world.state(App).demanded = true;
      },
    },
    {
      en: 'the patient removes the EU mark from {prescriptions}',
      de: 'der/die Patient(in) sperrt {prescriptions} für das EU-Ausland',
      doc: 'It is no longer offered abroad.',
      run: (world, which: Which) => mark(world, which, false),
    },
    {
      en: 'the patient marks {prescriptions} for the EU',
      de: 'der/die Patient(in) gibt {prescriptions} für das EU-Ausland frei',
      doc: 'Puts the mark back.',
      run: (world, which: Which) => mark(world, which, true),
    },
    {
      en: 'the patient opens the prescriptions to {country}',
      de: 'der/die Patient(in) öffnet die Rezepte für {country}',
      doc: "Consents and grants access for one hour. The new code replaces any that the country's professionals had.",
      run: async (world, country: string) => handOver(world, country, await open(world, country)),
    },
    {
      en: 'the patient opens the prescriptions to {country} but keeps the code secret',
      de: 'der/die Patient(in) öffnet die Rezepte für {country}, behält den Code aber für sich',
      doc: 'The same, but the pharmacist goes on with the old code.',
      run: open,
    },
    {
      en: 'the patient closes the prescriptions',
      de: 'der/die Patient(in) widerruft den Zugriff auf die Rezepte',
      doc: 'Revokes the grant. The pharmacist keeps the code.',
      run: (world) => patientSide(world).revoke(),
    },
    {
      en: '{prescriptions} is/are {progress}',
      de: '{prescriptions} ist/sind {progress}',
      doc: 'The state that the patient sees. A completed prescription has a dispense record, and an open one has none.',
      run: expectStatus,
    },
  ],
};
