import type { DataTable } from '@cucumber/cucumber';
import type { Call } from '../../gateway/initiating/call.ts';
import { referenceTo } from '../../ihe/xca/retrieve.ts';
import { DOCUMENT_CLASS, FORMAT, type XdsCode } from '../../ihe/xds/codes.ts';
import type { RegistryResult } from '../../ihe/xds/result.ts';
import type { DispensationRecord } from '../../national/prescriptions.ts';
import { ATTRIBUTE } from '../../saml/vocabulary.ts';
import { expectEqual, expectThat } from '../expect.ts';
import { Found } from '../found.ts';
import {
  documentIds,
  documentsOf,
  type IssuedOne,
  issued,
  keysHandedOver,
  onlyOne,
  storedState,
  type Which,
} from '../issued.ts';
import { callWithKeys } from '../mask-form.ts';
import type { Topic } from '../step.ts';
import { expectPairs, listHeadings } from '../tables.ts';
import { type Attempt, describeAttempt, type World } from '../world.ts';
import { prescribe } from './prescriptions.ts';
import { identify, retrieve, search } from './summary.ts';

const RECORD = {
  country: ['country', 'Land'],
  productName: ['product', 'Arzneimittel'],
  packages: ['packages', 'Packungen'],
  substituted: ['substituted', 'ausgetauscht'],
  pharmacist: ['pharmacist', 'Apotheker'],
  pharmacy: ['pharmacy', 'Apotheke'],
};

class Race {
  runners: { readonly pharmacy: string; readonly attempt: Attempt }[] = [];
  prescription?: IssuedOne;
}

/** Without `which`, for a search. */
export function pharmacyCall(world: World, which?: Which): Promise<Call> {
  return callWithKeys(world, keysHandedOver(world, which));
}

async function find(world: World, which?: Which): Promise<void> {
  await search(world, { classes: [DOCUMENT_CLASS.prescription] }, await pharmacyCall(world, which));
}

async function identifyAndFind(world: World, which?: Which): Promise<void> {
  world.succeeded(await identify(world, 'EP'));
  await find(world, which);
  world.succeeded();
}

/** Community and repository are copied from the list, where there is one. */
async function retrieveAs(world: World, which: Which, formats: readonly XdsCode[]): Promise<void> {
  const references = documentsOf(world, which, formats).map((reference) => {
    const entry = world.state(Found).entries?.find(({ uniqueId }) => uniqueId === reference.documentUniqueId);
    return entry ? referenceTo(entry) : reference;
  });
  await retrieve(world, references, await pharmacyCall(world, which));
}

async function fetchAs(world: World, which: Which, formats: readonly XdsCode[]): Promise<void> {
  await identifyAndFind(world, which);
  await retrieveAs(world, which, formats);
  world.succeeded();
}

async function dispense(
  world: World,
  which: Which,
  formats?: readonly XdsCode[],
  substituted = false,
): Promise<Attempt> {
  const [ids, call] = [documentIds(world, which, formats), await pharmacyCall(world, which)];
  return world.ask(() => world.client.prescriptions.dispense(call, ids, { substituted }));
}

async function discard(world: World, which: Which): Promise<Attempt> {
  const [ids, call] = [documentIds(world, which), await pharmacyCall(world, which)];
  return world.ask(() => world.client.prescriptions.discard(call, ids));
}

async function recordOf(one: IssuedOne): Promise<DispensationRecord | undefined> {
  return (await (one.heldAs ? storedState(one) : one.client.prescriptions.get(one.id))).dispensation;
}

function expectAccepted(world: World): void {
  expectEqual('the answer', world.succeeded<RegistryResult>(), { status: 'Success', errors: [] });
}

async function redeemOneByOne(world: World, count: number): Promise<void> {
  for (let round = 0; round < count; round++) {
    await prescribe(world);
    const number = issued(world).length;
    const formats = [number % 2 === 1 ? FORMAT.prescription : FORMAT.pdfInCda];
    await fetchAs(world, [number], formats);
    await dispense(world, [number], formats);
    expectAccepted(world);
  }
}

async function race(world: World, count: number, which: Which): Promise<void> {
  const { client } = world;
  const [prescription, call] = [onlyOne(world, which), await pharmacyCall(world, which)];
  const run = async (_: unknown, index: number): Promise<Race['runners'][number]> => {
    const pharmacy = `Pharmacy ${index + 1}`;
    const ida = { ...call.ida, attributes: { ...call.ida?.attributes, [ATTRIBUTE.organisation]: pharmacy } };
    const attempt = await world.ask(() => client.prescriptions.dispense({ ...call, ida }, documentIds(world, which)));
    return { pharmacy, attempt };
  };
  Object.assign(world.state(Race), { prescription, runners: await Promise.all(Array.from({ length: count }, run)) });
}

async function expectOneWinner(world: World, code: string): Promise<void> {
  const { runners, prescription } = world.state(Race);
  expectThat(
    prescription && runners.length > 1,
    'at least 2 pharmacies to have dispensed at once',
    String(runners.length),
  );
  const [winner, ...more] = runners.filter(({ attempt }) => attempt.outcome === 'success');
  const othersRefused = runners.every((runner) => runner === winner || runner.attempt.errorCode === code);
  const outcomes = runners.map(({ attempt }) => describeAttempt(attempt)).join('; ');
  expectThat(winner && more.length === 0 && othersRefused, `one success, and otherwise ${code}`, outcomes);
  const dispensation = await recordOf(prescription);
  expectEqual('the dispense record to name', dispensation?.pharmacy, winner.pharmacy);
}

export const PHARMACY: Topic = {
  title: 'The pharmacy abroad',
  steps: [
    {
      en: 'a pharmacist in {country}',
      de: 'ein(e) Apotheker(in) in {country}',
      doc: 'Sets country B, and the IdA profile `idaPharmacist`.',
      run(world, country: string) {
        world.country = country;
        world.choices = { ...world.choices, ida: { profile: 'idaPharmacist' }, trc: undefined };
      },
    },
    {
      en: 'the pharmacist identifies the patient',
      de: 'der/die Apotheker(in) identifiziert den/die Patienten/Patientin',
      doc: 'Sends ITI-55 for the prescription service.',
      run: (world) => identify(world, 'EP'),
    },
    {
      en: 'the pharmacist searches for prescriptions',
      de: 'der/die Apotheker(in) sucht Rezepte',
      doc: 'Sends ITI-38.',
      run: (world) => find(world),
    },
    {
      en: 'the pharmacist retrieves {prescriptions} as {level}',
      de: 'der/die Apotheker(in) ruft {prescriptions} als {level} ab',
      doc: 'Sends one ITI-39, whether or not a search has listed them.',
      run: retrieveAs,
    },
    {
      en: 'the pharmacist dispenses {prescriptions}',
      de: 'der/die Apotheker(in) beliefert {prescriptions}',
      doc: 'Sends one ITI-41, with an eDispensation of the prescribed product for each.',
      run: (world, which: Which) => dispense(world, which),
    },
    {
      en: 'the pharmacist dispenses {prescriptions} by the id(s) of the {level}',
      de: 'der/die Apotheker(in) beliefert {prescriptions} unter der Kennung von {level}',
      doc: 'The same, with an eDispensation for each of these document ids.',
      run: (world, which: Which, formats: XdsCode[]) => dispense(world, which, formats),
    },
    {
      en: 'the pharmacist dispenses a substitute for {prescriptions}',
      de: 'der/die Apotheker(in) beliefert {prescriptions} mit einem Ersatzpräparat',
      doc: 'Reports the closest local substitute, even against a ban.',
      run: (world, which: Which) => dispense(world, which, undefined, true),
    },
    {
      en: 'the pharmacist discards the dispensation of {prescriptions}',
      de: 'der/die Apotheker(in) storniert die Abgabe für {prescriptions}',
      doc: 'Sends the eDispensation again, with the format code of a discard.',
      run: discard,
    },
    {
      en: '{int} pharmacies dispense {prescriptions} at once',
      de: '{int} Apotheken beliefern {prescriptions} gleichzeitig',
      doc: 'Each sends its own ITI-41 for one prescription.',
      run: race,
    },
    {
      en: 'the pharmacist has identified the patient',
      de: 'der/die Apotheker(in) hat den/die Patienten/Patientin identifiziert',
      doc: 'Identifies, which has to succeed.',
      run: async (world) => world.succeeded(await identify(world, 'EP')),
    },
    {
      en: 'the pharmacist has found the prescription(s)',
      de: 'der/die Apotheker(in) hat das/die Rezept(e) gefunden',
      doc: 'Identifies and searches; both have to succeed.',
      run: (world) => identifyAndFind(world),
    },
    {
      en: 'the pharmacist has fetched {prescriptions} as {level}',
      de: 'der/die Apotheker(in) hat {prescriptions} als {level} geholt',
      doc: 'Identifies, searches and retrieves; all three have to succeed.',
      run: fetchAs,
    },
    {
      en: 'the patient redeems {int} new prescriptions one by one',
      de: 'der/die Patient(in) löst nacheinander {int} neue Rezepte ein',
      doc: 'Each is issued, fetched and dispensed, as CDA and as PDF in turn; every request has to succeed.',
      run: redeemOneByOne,
    },
    {
      en: 'the submission is accepted',
      de: 'die Übermittlung wird angenommen',
      doc: 'The status is Success, and the answer has no error, not even a warning.',
      run: expectAccepted,
    },
    {
      en: 'one pharmacy succeeds, and any other is refused with {word}',
      de: 'eine Apotheke hat Erfolg, jede andere wird mit {word} abgelehnt',
      deOrders: [
        'eine Apotheke Erfolg hat und jede andere mit {word} abgelehnt wird',
        'hat eine Apotheke Erfolg, jede andere wird mit {word} abgelehnt',
      ],
      doc: 'The dispense record has to name the one that succeeded.',
      run: expectOneWinner,
    },
    {
      en: 'the dispense record of {prescriptions} has:',
      de: 'die Abgabe für {prescriptions} ist so verzeichnet:',
      doc: `What country A took from the eDispensation, as names and values: ${listHeadings(RECORD)} (\`true\` or \`false\`).`,
      async run(world, which: Which, table: DataTable) {
        for (const one of issued(world, which)) {
          const dispensation = await recordOf(one);
          expectThat(dispensation, `a dispense record of ${one.id}`, 'none');
          expectPairs(table, RECORD, { ...dispensation, substituted: String(dispensation.substituted) });
        }
      },
    },
  ],
};
