/** Makes the patients of the profiles, and brings them up to date when a profile has changed. */

import { createHash } from 'node:crypto';
import { InputError, messageOf, UnavailableError, UserError } from '../base/errors.ts';
import { randomOid } from '../base/oid.ts';
import type { ClinicalLists } from '../documents/generate/clinical-lists.ts';
import { generateSummary } from '../documents/generate/summary.ts';
import { type Country, furtherIdSchemes } from '../profiles/country.ts';
import { LASTING_MINUTES, type SeedPatient } from '../profiles/patient.ts';
import type { StoredDocument } from './documents.ts';
import { recordTarget } from './identity.ts';
import { gatewayOf } from './listing.ts';
import type { NationalSystem } from './system.ts';
import { addDocument, storeDocument } from './upload.ts';

/** Hashes of the profile that made a patient, and of what it made. */
interface SeedNote {
  readonly profile: string;
  readonly made?: string;
}

const hashOf = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');
const sha1 = (content: Buffer): string => createHash('sha1').update(content).digest('hex');

export function storeGenerated(system: NationalSystem, patientId: string, lists: ClinicalLists): StoredDocument {
  const { country, clock, terminology, patients } = system.records;
  const options = { gateway: gatewayOf(country), now: clock.now(), documentId: { root: randomOid() }, terminology };
  const content = generateSummary(lists, recordTarget(patients.get(patientId), country), options);
  const described = { kind: 'summary', title: system.summaryTitle, mediaType: 'application/fhir+json' } as const;
  return addDocument(system, patientId, { ...described, content });
}

/** Returns why a changed profile was not applied, for each patient where it was not. */
export function seedPatients(system: NationalSystem, seeds: readonly SeedPatient[]): string[] {
  return system.atomically(() =>
    seeds.flatMap((seed) => {
      try {
        return seedPatient(system, seed) ?? [];
      } catch (error) {
        if (!(error instanceof UserError) || error instanceof UnavailableError) throw error;
        throw new InputError(`${seed.at}: ${messageOf(error)}`);
      }
    }),
  );
}

function seedPatient(system: NationalSystem, seed: SeedPatient): string | undefined {
  const { patients } = system.records;
  const { id } = seed.details;
  const profile = profileHash(seed, system.records.country);
  if (patients.find(id)) {
    const note: Partial<SeedNote> = JSON.parse(patients.seeded(id) ?? '{}');
    if (note.profile === profile) return undefined;
    if (!note.profile && isAsProfiled(system, seed)) {
      // Prescriptions from before the notes may be the user's, so such a record never counts as made by the profile.
      if (system.prescriptionIds(id).length > 0) return void patients.noteSeeded(id, JSON.stringify({ profile }));
      return void noteSeeded(system, id, profile);
    }
    if (note.made !== recordHash(system, id)) {
      // Changes through the API are the user's data too. Without a note, nothing tells who made the difference.
      const why = note.made ? 'has been changed through the API or a page since' : 'is stored with other data';
      if (!note.profile) patients.noteSeeded(id, JSON.stringify({ profile }));
      return `${seed.at}: this profile is not applied, because the patient ${id} ${why}; delete the patient and restart, or reset`;
    }
  }
  make(system, seed);
  return void noteSeeded(system, id, profile);
}

function make(system: NationalSystem, { details, summary, documents, prescriptions, entitlement }: SeedPatient): void {
  const { records } = system;
  const { id } = details;
  if (records.patients.find(id)) records.patients.remove(id);
  records.patients.save(system.withIds(details));
  if (Buffer.isBuffer(summary)) storeSource(system, id, summary);
  else if (summary) storeGenerated(system, id, summary);
  for (const { content, ...options } of documents) storeDocument(system, id, content, options);
  for (const order of prescriptions) system.prescribe(id, order);
  system.onSeeded?.(records.patients.get(id));
  if (entitlement) system.grantAll(id, { minutes: LASTING_MINUTES, ...entitlement });
}

/** A profile's `summary` may be any file, so that a test can have an unusable one. */
function storeSource(system: NationalSystem, id: string, content: Buffer): void {
  try {
    storeDocument(system, id, content, { kind: 'summary' });
  } catch (error) {
    if (!(error instanceof InputError) || content.length === 0) throw error;
    addDocument(system, id, {
      kind: 'summary',
      title: system.summaryTitle,
      mediaType: 'application/octet-stream',
      content,
    });
  }
}

function noteSeeded(system: NationalSystem, id: string, profile: string): void {
  system.records.patients.noteSeeded(id, JSON.stringify({ profile, made: recordHash(system, id) } satisfies SeedNote));
}

function profileHash(
  { details, summary, documents, prescriptions, entitlement }: SeedPatient,
  country: Country,
): string {
  // What the country's profile puts into a new patient's ids and documents.
  const { patientId, returnedRoot, prescriptionId, pin, documentIds } = country;
  const national = [
    [patientId, ...furtherIdSchemes(country)].map(({ root }) => root),
    returnedRoot,
    prescriptionId,
    pin,
    documentIds,
  ];
  const files = documents.map(({ content, ...options }) => [sha1(content), options]);
  return hashOf([
    details,
    Buffer.isBuffer(summary) ? sha1(summary) : summary,
    files,
    prescriptions,
    entitlement,
    national,
  ]);
}

function recordHash(system: NationalSystem, id: string): string {
  const { patients, documents } = system.records;
  return hashOf([patients.find(id), documents.list(id).map(({ entryUuid }) => entryUuid), system.prescriptionIds(id)]);
}

/** For a patient who was stored without a note. */
function isAsProfiled({ records }: NationalSystem, { details, summary, ...more }: SeedPatient): boolean {
  const stored: Record<string, unknown> = { ...records.patients.get(details.id) };
  const hashes = records.documents.list(details.id).map(({ hash }) => hash);
  return (
    Object.entries(details).every(([name, value]) => JSON.stringify(value) === JSON.stringify(stored[name])) &&
    String(hashes) === (Buffer.isBuffer(summary) ? sha1(summary) : summary ? 'generated' : '') &&
    more.documents.length + more.prescriptions.length === 0 &&
    !more.entitlement
  );
}
