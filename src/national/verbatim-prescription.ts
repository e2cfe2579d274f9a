/** Tells which prescription a verbatim document belongs to. */

import { fitsFormat } from '../profiles/country.ts';
import type { DocumentOptions } from '../profiles/patient.ts';
import type { CdaHeader } from './cda-header.ts';
import { freePin, freePrescriptionId } from './free-ids.ts';
import { idText, type StoredPrescription } from './prescriptions.ts';
import { offersOf } from './repository.ts';
import type { NationalRecords } from './system.ts';

/** A shorter extension, such as the `1` of Luxembourg's `<oid>^1`, numbers the level and not the prescription. */
const MIN_ID_LENGTH = 4;

interface VerbatimUpload {
  readonly patientId: string;
  readonly wireId: string;
  readonly level: 3 | 1;
  readonly header: CdaHeader;
}

export function prescriptionFor(
  records: NationalRecords,
  upload: VerbatimUpload,
  { prescriptionId, pin }: DocumentOptions,
): StoredPrescription {
  const { patientId, wireId, header } = upload;
  const { prescription: read } = header;
  const names = [wireId, ...[header.id ?? [], header.parents].flat().map(idText)];
  const known = prescriptionId ? records.prescriptions.find(patientId, prescriptionId) : joined(records, upload, names);
  const inner = [read?.id, read?.item.id].flatMap((id) => (id ? idText(id) : []));
  return {
    id: known?.id ?? prescriptionId ?? newId(records, upload),
    patientId,
    status: 'ready',
    issuedAt: (header.createdAt ?? records.clock.now()).toISOString(),
    pin: pin ?? known?.pin ?? freePin(records.country),
    references: [...new Set([...(known?.references ?? []), ...names, ...inner])],
    item: read?.item ?? known?.item,
  };
}

/**
 * A document replaces the one with its unique id. Otherwise it only fills a free level: of a prescription that it names
 * as its parent, that names it, or that names the same. One source can have several prescriptions.
 */
function joined(
  { documents, prescriptions }: NationalRecords,
  { patientId, wireId, level }: VerbatimUpload,
  names: readonly string[],
): StoredPrescription | undefined {
  const [all, offers] = [prescriptions.list(patientId), offersOf(documents.list(patientId))];
  const replaced = offers.find(({ uniqueId }) => uniqueId === wireId)?.document.prescriptionId;
  if (replaced !== undefined) return all.find(({ id }) => id === replaced);
  const open = all.filter(({ id }) => !offers.some((one) => one.document.prescriptionId === id && one.level === level));
  return names.map((name) => open.find(({ references }) => references.includes(name))).find(Boolean);
}

/** The document's own, if it tells this prescription from the patient's others and can be typed into the mask. */
function newId(records: NationalRecords, { patientId, header }: VerbatimUpload): string {
  const { country, prescriptions } = records;
  const id = header.prescription?.source?.extension ?? header.id?.extension ?? '';
  const fits = country.prescriptionId ? fitsFormat(country.prescriptionId, id) : id.length >= MIN_ID_LENGTH;
  return id && fits && !prescriptions.find(patientId, id) ? id : freePrescriptionId(records);
}
