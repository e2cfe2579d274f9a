import { guessText } from '../../base/text.ts';
import { mediaTypeOf } from '../../documents/orcd.ts';
import { confirmedPatient, trcClaimsOf } from '../../gateway/proxy/confirmed-patient.ts';
import type { InstanceId } from '../../ihe/patient-id.ts';
import { ACCESS_CODE, splitAccessCode } from '../../ihe/patient-id.ts';
import { ITI_39, ITI_55 } from '../../ihe/transactions.ts';
import type { DiscoveredPatient } from '../../ihe/xcpd/patient.ts';
import { readCdaHeader } from '../../national/cda-header.ts';
import type { Country } from '../../profiles/country.ts';
import { fitsFormat } from '../../profiles/country.ts';
import type { Profiles } from '../../profiles/profiles.ts';
import type { ServiceName } from '../../profiles/values.ts';
import { PRESCRIPTION_ATTRIBUTE } from '../../saml/vocabulary.ts';
import type { SoapMessage } from '../../soap/read.ts';
import { decodeExchange } from './decoded.ts';
import type { JournalEntry } from './entry.ts';

/** What opens a prescription, where the patient hands it over. */
type PrescriptionKeys = Partial<Record<'prescriptionId' | 'pin', string>>;

export interface SeenDocument extends PrescriptionKeys {
  readonly kind: 'summary' | 'prescription';
  readonly level: 3 | 1;
  readonly uniqueId: string;
  readonly content: Buffer;
}

export interface SeenPatient {
  readonly countryA: Country;
  /** As the TRC names them. */
  readonly id: InstanceId;
  /** Of the latest retrieval. */
  entitlement?: { readonly country: string; readonly accessCode: string };
  /** The ITI-55 that returned this id, if the journal has it. */
  readonly identification?: Identified;
  /** By what a later one replaces. */
  readonly documents: Map<string, SeenDocument>;
}

interface Identified {
  readonly searched: readonly InstanceId[];
  readonly found: DiscoveredPatient;
}

const KINDS: Partial<Record<ServiceName, SeenDocument['kind']>> = {
  'patient-summary': 'summary',
  prescription: 'prescription',
};

/** Gathers patients and their documents from exchanges, which have to come oldest first. */
export class SeenPatients {
  readonly #identified = new Map<string, Identified>();
  readonly #patients = new Map<string, SeenPatient>();
  /** The unique ids of documents that are no summary or prescription in XML or PDF. */
  readonly leftOut = new Set<string>();

  constructor(private readonly profiles: Profiles) {}

  get patients(): SeenPatient[] {
    return [...this.#patients.values()].filter(({ documents }) => documents.size > 0);
  }

  add(entry: JournalEntry): void {
    const countryA = this.profiles.countries.get(entry.countryA ?? '');
    if (countryA && entry.transaction === 'ITI-55') this.#addIdentification(entry, countryA);
    if (countryA && entry.transaction === 'ITI-39') this.#addRetrieval(entry, countryA);
  }

  #addIdentification(entry: JournalEntry, countryA: Country): void {
    const { request, answer } = decodeExchange(ITI_55, entry);
    for (const found of answer?.response?.patients ?? []) {
      this.#identified.set(keyOf(countryA, found.id), { searched: request?.subjectIds ?? [], found });
    }
  }

  #addRetrieval(entry: JournalEntry, countryA: Country): void {
    const { message, answer } = decodeExchange(ITI_39, entry);
    const named = message && confirmedPatient(message);
    if (!message || !named?.extension) return;
    const key = keyOf(countryA, named);
    const { id: extension, accessCode } = splitAccessCode(named.extension);
    const id = countryA.patientId.accessCode ? { ...named, extension } : named;
    const patient: SeenPatient = this.#patients.get(key) ?? {
      countryA,
      id,
      identification: this.#identified.get(key),
      documents: new Map(),
    };
    this.#patients.set(key, patient);
    for (const { documentUniqueId: uniqueId, content } of answer?.response?.documents ?? []) {
      const document = describe(uniqueId, content, entry.service);
      if (!document) this.leftOut.add(uniqueId);
      else if (document.kind === 'summary') patient.documents.set(`level ${document.level}`, document);
      else patient.documents.set(uniqueId, { ...document, ...prescriptionKeysIn(message, countryA) });
      if (entry.country && accessCode && ACCESS_CODE.test(accessCode) && countryA.patientId.accessCode) {
        patient.entitlement = { country: entry.country, accessCode };
      }
    }
  }
}

function keyOf({ code }: Country, { extension = '' }: InstanceId): string {
  return `${code} ${splitAccessCode(extension).id}`;
}

function prescriptionKeysIn(message: SoapMessage, countryA: Country): PrescriptionKeys {
  const attributes = trcClaimsOf(message)?.attributes;
  const keys: PrescriptionKeys = {};
  for (const key of ['prescriptionId', 'pin'] as const) {
    const [scheme, value] = [countryA[key], attributes?.get(PRESCRIPTION_ATTRIBUTE[key])?.[0]];
    if (scheme && value && fitsFormat(scheme, value)) keys[key] = value;
  }
  return keys;
}

function describe(uniqueId: string, content: Buffer, service: ServiceName | undefined): SeenDocument | undefined {
  const isPdf = mediaTypeOf(content) === 'application/pdf';
  if (!isPdf && !guessText(content).trimStart().startsWith('<')) return undefined;
  const header = isPdf ? undefined : readCdaHeader(content);
  const kind = service ? KINDS[service] : header?.kind;
  return kind && { kind, level: isPdf ? 1 : (header?.level ?? 3), uniqueId, content };
}
