import type { DataTable } from '@cucumber/cucumber';
import { InputError } from '../../base/errors.ts';
import {
  type PatientSide,
  type PracticeOrder,
  Primsys,
  patientApi,
  patientApp,
} from '../../client/prescription-drivers.ts';
import { withQuery } from '../../http/control-port.ts';
import type { PrescriptionStatus } from '../../national/prescriptions.ts';
import { isGerman, requireGerman } from '../country-a.ts';
import { expectEqual } from '../expect.ts';
import {
  Issued,
  type IssuedOne,
  issued,
  onlyOne,
  rememberGerman,
  rememberStored,
  storedState,
  WHICH,
  type Which,
} from '../issued.ts';
import { choice, type Topic } from '../step.ts';
import { type Cells, listHeadings, rowsOf } from '../tables.ts';
import type { World } from '../world.ts';
import { consentFor, handOver, optOutOf } from './access.ts';

/** Metoprolol. */
const USUAL = { pzn: '07097020', atc: 'C07AB02', abroad: 'IE-0201' };

const COLUMNS = {
  product: ['PZN', 'product', 'Arzneimittel'],
  name: ['name', 'Bezeichnung'],
  substitution: ['substitution'],
  packages: ['packages', 'Packungen'],
  dosage: ['dosage', 'Dosierung'],
  note: ['note', 'Hinweis'],
  id: ['id', 'Rezept-ID'],
  pin: ['PIN'],
};

/** Without a product, the usual one. */
type Ordered = Omit<PracticeOrder, 'pzn'> & Cells<'product' | 'id' | 'pin'>;

const USUAL_ORDER: Ordered = { substitutionAllowed: true };

class App {
  demanded = false;
}

/** An embedded pair serves one scenario at a time, so the app's single login is safe there. */
function patientSide(
  world: World,
  { client, patientId }: Pick<IssuedOne, 'client' | 'patientId'> = {
    client: world.client,
    patientId: world.patient.id,
  },
): PatientSide {
  const useApp = world.worker.embedded || world.state(App).demanded;
  return (useApp ? patientApp : patientApi)(client, patientId);
}

async function prescribeInGermany(world: World, { product = USUAL.pzn, id, pin, ...order }: Ordered): Promise<void> {
  if (id ?? pin) throw new InputError("Germany's prescription service picks the id itself, and has no PIN");
  const practice = new Primsys(world.client, world.patient.id);
  const { prescriptionId, medication } = await practice.prescribe({ ...order, pzn: product });
  const { name = medication.name, substitutionAllowed } = order;
  rememberGerman(world, { id: prescriptionId, product, name, substitutionAllowed });
  await patientSide(world).mark(prescriptionId, true);
}

/** A country that a profile adds may have no product in the catalogue. */
async function usualProduct({ client, countryA }: World): Promise<string> {
  const path = withQuery('/api/products', { country: countryA.code });
  const products = await client.json<{ id: string; atc?: string }[]>('GET', path);
  return (products.find(({ atc }) => atc === USUAL.atc) ?? products[0])?.id ?? USUAL.abroad;
}

async function prescribeElsewhere(world: World, { name, product: named, ...order }: Ordered): Promise<void> {
  if (name) requireGerman(world.countryA, 'a product name that is not from the catalogue');
  const product = named ?? (await usualProduct(world));
  rememberStored(world, await world.client.prescriptions.prescribe(world.patient.id, { ...order, product }), product);
}

export async function prescribe(world: World, orders: readonly Ordered[] = [USUAL_ORDER]): Promise<void> {
  for (const order of orders) await (isGerman(world.countryA) ? prescribeInGermany : prescribeElsewhere)(world, order);
}

function toOrder({ substitution = 'allowed', packages, ...texts }: Cells<keyof typeof COLUMNS>): Ordered {
  if (!texts.product) throw new InputError('each row of this table needs a PZN or, outside Germany, a product');
  const substitutionAllowed = /^(allowed|erlaubt)$/i.test(substitution);
  if (!substitutionAllowed && !/^(forbidden|verboten)$/i.test(substitution)) {
    throw new InputError(`substitution is "allowed" or "forbidden" ("erlaubt", "verboten"), not "${substitution}"`);
  }
  if (packages && !/^[1-9]\d*$/.test(packages)) throw new InputError(`"${packages}" is no number of packages`);
  return { ...texts, substitutionAllowed, packages: packages ? Number(packages) : undefined };
}

async function mark(world: World, which: Which, euMarked: boolean): Promise<void> {
  requireGerman(world.countryA, 'the EU mark', 'the patient opts out of prescriptions');
  for (const one of issued(world, which)) {
    if (one.heldAs) throw new InputError(`${one.id} is a verbatim prescription, which has no EU mark`);
    await patientSide(world, one).mark(one.id, euMarked);
  }
}

async function open(world: World, country: string): Promise<string> {
  requireGerman(world.countryA, 'an access code', 'the patient consents');
  const side = patientSide(world);
  world.onEnd(side.revoke);
  return (await side.grant(country)).accessCode;
}

async function stateOf(world: World, one: IssuedOne): Promise<[status: PrescriptionStatus, isRecorded: boolean]> {
  if (one.heldAs) return storedState(one).then(({ status, dispensation }) => [status, dispensation !== undefined]);
  const side = patientSide(world, one);
  const status = await side.status(one.id);
  return [status, status !== 'cancelled' && (await side.hasDispensation(one.id))];
}

async function expectStatus(world: World, which: Which, expected: PrescriptionStatus): Promise<void> {
  for (const one of issued(world, which)) {
    const [status, isRecorded] = await stateOf(world, one);
    expectEqual(`${one.id} to be`, status, expected);
    if (status !== 'cancelled')
      expectEqual(`"${one.id} has a dispense record" to be`, isRecorded, status === 'completed');
  }
}

export const PRESCRIPTIONS: Topic = {
  title: 'Prescriptions in country A',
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
      doc: `For metoprolol. In Germany it is issued through primsys for the PZN ${USUAL.pzn}, and marked for the EU. Its id is \`\${prescription}\`, and its PIN, if it has one, \`\${pin}\`.`,
      run: (world) => prescribe(world),
    },
    {
      en: 'the patient has {int} prescription(s)',
      de: 'der/die Patient(in) hat {int} Rezept(e)',
      doc: `The same, so many times. The ids are \`\${prescription1}\` and so on.`,
      run: (world, count: number) =>
        prescribe(
          world,
          Array.from({ length: count }, () => USUAL_ORDER),
        ),
    },
    {
      en: 'the patient has these prescriptions:',
      de: 'der/die Patient(in) hat diese Rezepte:',
      doc: `The same, from a table. Columns: ${listHeadings(COLUMNS)}. Substitution is \`allowed\` or \`forbidden\`. Outside Germany the product is an id of the catalogue, such as \`PT-0101\`, and id and PIN can be chosen.`,
      run: (world, table: DataTable) => prescribe(world, rowsOf(table, COLUMNS).map(toOrder)),
    },
    {
      en: 'the patient has a multiple prescription of {int} parts for the PZN {string}',
      de: 'der/die Patient(in) hat eine Mehrfachverordnung in {int} Teilen für die PZN {string}',
      doc: 'Germany only. Each part counts as a prescription. The first is valid from today, and the others start 90 days apart.',
      async run(world, parts: number, pzn: string) {
        requireGerman(world.countryA, 'a multiple prescription');
        const all = await world.client.prescriptions.issue(world.patient.id, { pzn, parts });
        for (const { id, product, substitutionAllowed } of all) {
          rememberGerman(world, { id, product: pzn, name: product.name ?? pzn, substitutionAllowed });
        }
      },
    },
    {
      en: 'the prescriber deletes {prescriptions}',
      de: 'die Praxis löscht {prescriptions}',
      doc: 'In Germany, through primsys.',
      async run(world, which: Which) {
        for (const { id, patientId, client, heldAs } of issued(world, which))
          await (heldAs ? client.prescriptions.cancel(id) : new Primsys(client, patientId).abort(id));
      },
    },
    {
      en: "the patient uses gematik's app",
      de: 'der/die Patient(in) nutzt die App der gematik',
      doc: "The patient's steps use the app's driver on an embedded pair, and `/api` with `--url`. After this they always use the driver.",
      exclusive: true,
      run(world) {
        requireGerman(world.countryA, "gematik's app");
        world.state(App).demanded = true;
      },
    },
    {
      en: 'the patient removes the EU mark from {prescriptions}',
      de: 'der/die Patient(in) sperrt {prescriptions} für das EU-Ausland',
      doc: 'Germany only. It is no longer offered abroad.',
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
      doc: "Consents and grants access for one hour. The new code replaces any that the country's professionals had. Outside Germany, the patient consents.",
      run: async (world, country: string) =>
        isGerman(world.countryA) ? handOver(world, country, await open(world, country)) : consentFor(world, country),
    },
    {
      en: 'the patient opens the prescriptions to {country} but keeps the code secret',
      de: 'der/die Patient(in) öffnet die Rezepte für {country}, behält den Code aber für sich',
      deOrders: [
        'der/die Patient(in) die Rezepte für {country} öffnet, den Code aber für sich behält',
        'öffnet der/die Patient(in) die Rezepte für {country}, behält den Code aber für sich',
      ],
      doc: 'Germany only: the same, but the pharmacist goes on with the old code.',
      run: open,
    },
    {
      en: 'the patient closes the prescriptions',
      de: 'der/die Patient(in) widerruft den Zugriff auf die Rezepte',
      doc: 'Revokes the grant. The pharmacist keeps the code. Outside Germany, the patient opts out of prescriptions.',
      run: (world) => (isGerman(world.countryA) ? patientSide(world).revoke() : optOutOf(world, 'prescription')),
    },
    {
      en: 'the patient hands over {prescriptions}',
      de: 'der/die Patient(in) legt {prescriptions} vor',
      doc: 'Where the mask asks for a prescription id or PIN, later requests carry those of this one. Without this step, a request carries those of the first prescription that it names, and a search those of the newest.',
      run(world, which: Which) {
        world.state(Issued).handedOver = onlyOne(world, which);
      },
    },
    {
      en: '{prescriptions} is/are {progress}',
      de: '{prescriptions} ist/sind {progress}',
      doc: 'The state that the patient sees. A completed prescription has a dispense record, and an open one has none.',
      run: expectStatus,
    },
  ],
};
