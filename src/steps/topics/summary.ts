import { InputError } from '../../base/errors.ts';
import type { FindOptions } from '../../client/trigger.ts';
import type { Call } from '../../gateway/initiating/call.ts';
import { fromCx, type InstanceId, toCx, withAccessCode } from '../../ihe/patient-id.ts';
import type { QueryResponse } from '../../ihe/xca/query-response.ts';
import { type DocumentReference, type RetrieveResponse, referenceTo } from '../../ihe/xca/retrieve.ts';
import type { DiscoveryResponse } from '../../ihe/xcpd/response.ts';
import { FORMAT, sameCode, type XdsCode } from '../../ihe/xds/codes.ts';
import type { DocumentEntry } from '../../ihe/xds/document-entry.ts';
import { GERMANY } from '../../national/de/identifiers.ts';
import { isGerman } from '../country-a.ts';
import { expectEqual, expectThat, shown } from '../expect.ts';
import { Found } from '../found.ts';
import { Identification } from '../identification.ts';
import { searchCall } from '../mask-form.ts';
import { choice, type Topic } from '../step.ts';
import type { Attempt, World } from '../world.ts';

const NO_SEARCH = 'no step before this one has searched for documents';

class Searched {
  attempt?: Attempt<QueryResponse>;
}

type Sent<Response> = Promise<Omit<Attempt<Response>, 'durationMs'>>;

export interface Sender {
  identify(call: Call): Sent<DiscoveryResponse>;
  find(call: Call, options?: FindOptions): Sent<QueryResponse>;
  retrieve(call: Call, documents: readonly DocumentReference[]): Sent<RetrieveResponse>;
}

/** What carries the doctor's requests, if it is not the simulator's country B. */
export class Route {
  sender?: Sender;
}

function senderOf(world: World): Sender {
  return world.state(Route).sender ?? world.client;
}

const LEVEL_3 = FORMAT.patientSummary;
const LEVEL_1 = FORMAT.pdfInCda;

/** Sends ITI-55 as the mask has it, and keeps the returned id for the later requests. */
export async function identify(world: World, scope: 'PS' | 'EP' = 'PS'): Promise<Attempt> {
  const known = world.state(Identification);
  const attempt = await world.ask(async () => {
    const call = await searchCall(world, scope);
    known.searched = call.patient;
    return scope === 'EP' ? world.client.prescriptions.identify(call) : senderOf(world).identify(call);
  });
  noteIdentification(world, attempt);
  return attempt;
}

export function noteIdentification(world: World, { response }: Attempt<DiscoveryResponse>): void {
  const { root, extension } = response?.patients[0]?.id ?? {};
  if (extension) world.state(Identification).returned = { id: extension, root };
}

export async function search(world: World, options?: FindOptions, call = world.call): Promise<void> {
  noteSearch(world, await world.ask(() => senderOf(world).find(call, options)));
}

export function noteSearch(world: World, attempt: Attempt<QueryResponse>): void {
  world.state(Searched).attempt = attempt;
  world.state(Found).entries = attempt.response?.entries ?? [];
}

/** The answer to the latest search. A later request cannot make up for its errors, and must not have failed either. */
export function successfulSearch(world: World): QueryResponse {
  world.succeeded();
  const { attempt } = world.state(Searched);
  if (!attempt) throw new InputError(NO_SEARCH);
  return world.succeeded(attempt);
}

export async function retrieve(
  world: World,
  requested: readonly DocumentReference[],
  call = world.call,
): Promise<void> {
  noteRetrieved(world, requested, await world.ask(() => senderOf(world).retrieve(call, requested)));
}

export function noteRetrieved(
  world: World,
  requested: readonly DocumentReference[],
  { response }: Attempt<RetrieveResponse>,
): void {
  Object.assign(world.state(Found), { requested, documents: response?.documents ?? [] });
}

export function listed(world: World): readonly DocumentEntry[] {
  const { entries } = world.state(Found);
  if (!entries) throw new InputError(NO_SEARCH);
  return entries;
}

function listedAs(world: World, format: XdsCode): DocumentEntry {
  const entries = listed(world);
  const entry = entries.find(({ formatCode }) => sameCode(formatCode, format));
  const formats = entries.map(({ formatCode }) => formatCode?.code);
  expectThat(entry, `the search to have listed a document of the format ${format.code}`, shown(formats));
  return entry;
}

export function referencesAs(world: World, formats: readonly XdsCode[]): DocumentReference[] {
  return formats.map((format) => referenceTo(listedAs(world, format)));
}

async function identifyAndSearch(world: World): Promise<void> {
  await identify(world);
  expectIdentified(world);
  await search(world);
  if (world.patient.hasVerbatimSummary) successfulSearch(world);
  else expectListed(world);
}

/** Someone else's country A may return any id under another root than the one searched. */
function idToReturn(world: World, came: InstanceId = {}): InstanceId {
  const { id, accessCode } = world.call.patient;
  if (isGerman(world.countryA)) return { root: came.root, extension: withAccessCode(id, accessCode) };
  const { searched } = world.state(Identification);
  return world.patient.returnedId ?? (came.root === searched?.root ? { ...came, extension: searched?.id } : came);
}

function expectIdentified(world: World): void {
  const { patients = [] } = world.succeeded<Partial<DiscoveryResponse>>();
  const { name, birthDate } = world.patient;
  const ids = patients.map((patient) => toCx(patient.id));
  expectEqual('one patient, with the id', ids, [toCx(idToReturn(world, patients[0]?.id))]);
  if (!name) return;
  const [{ prefix, given, family, birthTime } = {}] = patients;
  const words = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' ');
  expectEqual(
    'the name',
    [prefix ?? '', given, family],
    [words(name.title, name.prefix), words(...name.given), name.family],
  );
  expectEqual('the birth date', birthTime, birthDate?.replaceAll('-', ''));
}

function expectListed(world: World): void {
  successfulSearch(world);
  const entries = [LEVEL_3, LEVEL_1].map((format) => listedAs(world, format));
  expectEqual('the number of entries to be', listed(world).length, entries.length);
  const { id, accessCode } = world.call.patient;
  if (accessCode === undefined) {
    for (const { patientId } of entries) expectEqual('the patient id', fromCx(patientId ?? '')?.extension, id);
    return;
  }
  const suffixes = entries.map(({ uniqueId }) => uniqueId.replace(/^.*\^/, '^'));
  if (!world.patient.hasVerbatimSummary) expectEqual('document ids that end in', suffixes, ['^PS.XML', '^PS.PDF']);
  const patientId = toCx({ root: GERMANY.kvnrRoot, extension: withAccessCode(id, accessCode) });
  for (const { sourcePatientId } of entries) expectEqual('the sourcePatientId', sourcePatientId, patientId);
}

function expectDelivered(world: World): void {
  world.succeeded();
  const { requested, documents } = world.state(Found);
  const ids = (list: readonly DocumentReference[]): unknown[] =>
    list.map((one) => [one.homeCommunityId, one.repositoryUniqueId, one.documentUniqueId].join(' ')).sort();
  expectThat(requested.length > 0, 'an earlier step to have retrieved documents', 'no retrieval');
  expectEqual('the documents', ids(documents), ids(requested));
}

export const SUMMARY: Topic = {
  title: 'The Patient Summary',
  parameters: [
    choice('level', {
      CDA: [LEVEL_3],
      PDF: [LEVEL_1],
      'CDA and PDF': [LEVEL_3, LEVEL_1],
      'CDA und PDF': [LEVEL_3, LEVEL_1],
    }),
  ],
  steps: [
    {
      en: 'the doctor identifies the patient',
      de: 'der/die Arzt/Ärztin identifiziert den/die Patienten/Patientin',
      doc: 'Sends ITI-55, filled in as the search mask demands. Like the other requests, it leaves judging the answer to a later step.',
      run: (world) => identify(world),
    },
    {
      en: 'the doctor searches for the summary',
      de: 'der/die Arzt/Ärztin sucht die Patientenkurzakte',
      doc: 'Sends ITI-38.',
      run: (world) => search(world),
    },
    {
      en: 'the doctor retrieves the summary as {level}',
      de: 'der/die Arzt/Ärztin ruft die Patientenkurzakte als {level} ab',
      doc: 'Sends one ITI-39 for what the search listed: level 3 (CDA), level 1 (PDF) or both.',
      run: (world, formats: XdsCode[]) => retrieve(world, referencesAs(world, formats)),
    },
    {
      en: 'the doctor retrieves the summary as {level} from the repository {string}',
      de: 'der/die Arzt/Ärztin ruft die Patientenkurzakte als {level} aus dem Repository {string} ab',
      doc: 'The same, with another repository id than the listed one.',
      run(world, formats: XdsCode[], repositoryUniqueId: string) {
        const requested = referencesAs(world, formats).map((reference) => ({ ...reference, repositoryUniqueId }));
        return retrieve(world, requested);
      },
    },
    {
      en: 'the doctor has identified the patient',
      de: 'der/die Arzt/Ärztin hat den/die Patienten/Patientin identifiziert',
      doc: 'Identifies, which has to succeed.',
      run: (world) => identify(world).then(() => expectIdentified(world)),
    },
    {
      en: 'the doctor has found the summary',
      de: 'der/die Arzt/Ärztin hat die Patientenkurzakte gefunden',
      doc: 'Identifies and searches; both have to succeed.',
      run: identifyAndSearch,
    },
    {
      en: 'the doctor fetches the summary as {level}',
      de: 'der/die Arzt/Ärztin holt die Patientenkurzakte als {level}',
      doc: 'Identifies, searches and retrieves; all three have to succeed.',
      async run(world, formats: XdsCode[]) {
        await identifyAndSearch(world);
        await retrieve(world, referencesAs(world, formats));
        expectDelivered(world);
      },
    },
    {
      en: 'the patient is identified',
      de: 'der/die Patient(in) ist identifiziert',
      doc: "The answer names one patient, with the id that country A has to return, the access code if there is one, and this patient's name and birth date.",
      run: expectIdentified,
    },
    {
      en: 'the summary is listed as CDA and PDF',
      de: 'die Patientenkurzakte ist als CDA und PDF gelistet',
      doc: 'The answer has exactly two entries, one for each level, and both are for this patient.',
      run: expectListed,
    },
    {
      en: 'the requested document(s) is/are delivered',
      de: 'die angeforderten Dokumente werden geliefert',
      doc: 'The answer has each requested document, under the community, repository and document id asked for.',
      run: expectDelivered,
    },
  ],
};
