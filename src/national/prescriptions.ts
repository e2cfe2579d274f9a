import { ConflictError, NotFoundError } from '../base/errors.ts';
import { fullName } from '../documents/model/parties.ts';
import type { Identifier } from '../documents/model/values.ts';
import type { Dispensation, PrescribedItem } from '../documents/prescription/model.ts';
import { isDiscard, readDispensation } from '../documents/prescription/read.ts';
import type { SubmittedDocument } from '../ihe/xdr/submission.ts';
import type { Database } from '../store/database.ts';
import { parseXml } from '../xml/parse.ts';

export type PrescriptionStatus = 'ready' | 'in-progress' | 'completed' | 'cancelled';

export interface DispensationRecord {
  /** The id of the eDispensation, by which a discard names it. */
  documentId: string;
  country: string;
  dispensedAt: string;
  productName?: string;
  packages?: string;
  substituted: boolean;
  pharmacist?: string;
  pharmacy?: string;
}

/** One eDispensation of a submission. */
export interface SubmittedDispensation {
  readonly dispensation: Dispensation;
  readonly report: Omit<DispensationRecord, 'country' | 'dispensedAt'>;
  /** OpenNCP's discard is a document of its own type, and need not have the id of what it takes back. */
  readonly isDiscardDocument: boolean;
}

export function idText({ root, extension }: Identifier): string {
  return [root, extension].filter(Boolean).join('^');
}

/** For a submission that has passed the rules of ITI-41. */
export function readSubmitted({ content }: SubmittedDocument): SubmittedDispensation {
  const cda = parseXml(content ?? '');
  const { id, ...dispensation } = readDispensation(cda);
  const { product, packages, substituted, pharmacist } = dispensation;
  const report = {
    documentId: idText(id),
    productName: product.name,
    packages,
    substituted,
    pharmacist: pharmacist.name && fullName(pharmacist.name),
    pharmacy: pharmacist.organisation?.name,
  };
  return { dispensation, report, isDiscardDocument: isDiscard(cda) };
}

/** The id of the dispensation that a discard is about, with a remark if that is not its own id. */
export function discarded(
  { report: { documentId }, isDiscardDocument }: SubmittedDispensation,
  held: DispensationRecord | undefined,
): { documentId: string; remarks: string[] } {
  if (!isDiscardDocument || !held || held.documentId === documentId) return { documentId, remarks: [] };
  const remark = `the discard ${documentId} took back the dispensation ${held.documentId}; some countries demand one id`;
  return { documentId: held.documentId, remarks: [remark] };
}

/** The state of a prescription that is held as documents. */
export interface StoredPrescription {
  readonly id: string;
  readonly patientId: string;
  readonly pin?: string;
  readonly status: PrescriptionStatus;
  readonly issuedAt: string;
  /** Every id by which a dispensation may name it: those of its documents, its section and its item. */
  readonly references: readonly string[];
  /** Absent unless a level 3 could be read. */
  readonly item?: PrescribedItem;
  readonly retrievedBy?: string;
  readonly dispensation?: DispensationRecord;
}

export function whyNotDispensable({ id, status }: StoredPrescription): string | undefined {
  if (status === 'completed') return `${id} has been dispensed`;
  return status === 'cancelled' ? `${id} has been deleted` : undefined;
}

/**
 * The one of these prescriptions that a submission is about. Copies of one document share their inner ids; then it is
 * one that the TRC opens: that with this very dispensation, or else one in the state that the submission expects.
 */
export function namedBy(
  held: readonly StoredPrescription[],
  { dispensation: { prescriptionId: order, prescribed }, report }: SubmittedDispensation,
  expected: PrescriptionStatus,
  isOpened: (one: StoredPrescription) => boolean = () => true,
): StoredPrescription | undefined {
  const named =
    [idText(order), order.extension, prescribed.id && idText(prescribed.id)]
      .map((name = '') => held.filter(({ id, references }) => name === id || references.includes(name)))
      .find(({ length }) => length > 0) ?? [];
  const opened = named.filter(isOpened);
  return (
    opened.find(({ dispensation }) => dispensation?.documentId === report.documentId) ??
    opened.find(({ status }) => status === expected) ??
    opened.find((one) => !whyNotDispensable(one)) ??
    opened[0] ??
    named[0]
  );
}

/** A prescription goes when its last document does. */
export class StoredPrescriptions {
  constructor(private readonly database: Database) {}

  /** Newest first. */
  list(patientId: string): StoredPrescription[] {
    return this.#select('patientId = ?', patientId);
  }

  find(patientId: string, id: string): StoredPrescription | undefined {
    return this.#select('patientId = ? AND id = ?', patientId, id)[0];
  }

  has(id: string): boolean {
    return this.#select('id = ?', id).length > 0;
  }

  /** One verbatim document can be given to several patients, so an id alone need not be enough. */
  get(id: string): StoredPrescription {
    const [prescription, other] = this.#select('id = ?', id);
    if (!prescription) throw new NotFoundError(`there is no prescription ${id}`);
    if (other) throw new ConflictError(`several patients have a prescription ${id}; ask for one patient's list`);
    return prescription;
  }

  save(prescription: StoredPrescription): StoredPrescription {
    const sql = 'INSERT INTO prescriptions VALUES (?1, ?2, ?3) ON CONFLICT (id, patientId) DO UPDATE SET content = ?3';
    this.database.run(sql, prescription.patientId, prescription.id, JSON.stringify(prescription));
    return prescription;
  }

  cancel(id: string): void {
    this.save({ ...this.get(id), status: 'cancelled' });
  }

  #select(condition: string, ...values: string[]): StoredPrescription[] {
    const sql = `SELECT content FROM prescriptions WHERE ${condition} ORDER BY rowid DESC`;
    return this.database.all<{ content: string }>(sql, ...values).map(({ content }) => JSON.parse(content));
  }
}
