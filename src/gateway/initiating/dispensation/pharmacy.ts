import { createHash } from 'node:crypto';
import { NotFoundError, SubjectError, UnavailableError } from '../../../base/errors.ts';
import { randomOid } from '../../../base/oid.ts';
import type { Product } from '../../../documents/model/medication.ts';
import type { Party } from '../../../documents/model/parties.ts';
import { unknownProduct } from '../../../documents/prescription/model.ts';
import { writeDispensation } from '../../../documents/prescription/write-dispensation.ts';
import type { Terminology } from '../../../documents/terminology/terminology.ts';
import { ERROR_CODE } from '../../../ihe/error-codes.ts';
import type { Submission } from '../../../ihe/xdr/submission.ts';
import { FORMAT, sameCode } from '../../../ihe/xds/codes.ts';
import type { RegistryResult } from '../../../ihe/xds/result.ts';
import type { ProductCatalogue } from '../../../products/catalogue.ts';
import { type Equivalents, findEquivalents, isSubstitute } from '../../../products/matching.ts';
import { repositoryOf } from '../../../profiles/country.ts';
import type { Answer } from '../answer.ts';
import type { Call } from '../call.ts';
import type { CountryB, OutboundRequest } from '../gateway.ts';
import { pharmacistOf } from './pharmacist.ts';
import { type Known, knownOf } from './prescribed.ts';
import { PrescriptionCache, prescriptionKey, type Whose } from './prescription-cache.ts';
import { type Receipt, receiptsOf } from './receipt.ts';
import type { SentDispensation, SentDispensations } from './sent-dispensations.ts';
import { DISPENSE_CODES, type SubmissionCodes, submissionOf } from './submission.ts';

/** What is handed over for one prescription. By default, it is what was prescribed. */
export interface Handover {
  /** The unique id of either of the prescription's documents. */
  readonly documentId: string;
  readonly substituted: boolean;
  /** Without one, a substitution takes the closest local product. */
  readonly product?: Product;
  readonly packages?: string;
}

/** Country A holds no such eDispensation. */
export const DISCARD_FAILED = ERROR_CODE.ERROR_ED_DISCARD_FAILED;

type SubmissionRequest = OutboundRequest<Submission, RegistryResult>;

/** Country B's side of a dispensation: it proposes local products, and reports what was handed over. */
export class Pharmacy {
  readonly #cache: PrescriptionCache;
  /** The documents of each request, until country A has answered it. */
  readonly #underWay = new WeakMap<object, { documents: SentDispensation[]; isDiscard: boolean }>();

  constructor(
    private readonly gateway: CountryB,
    private readonly catalogue: ProductCatalogue,
    private readonly terminology: Terminology,
    readonly sent: SentDispensations,
  ) {
    this.#cache = new PrescriptionCache(gateway);
    gateway.onResult((_, outbound, answer) => {
      const { documents, isDiscard = false } = this.#underWay.get(outbound) ?? {};
      if (documents) this.#answered(receiptsOf(documents, answer as Answer<RegistryResult>), isDiscard);
    });
  }

  /** A prescription that this country has retrieved, with its local equivalents. */
  proposal(whose: Whose, documentId: string): Known & Equivalents {
    const known = this.#known(whose, documentId, this.sentFor(whose, documentId));
    if (known.retrieved === 'nothing') {
      throw new NotFoundError(
        `${whose.country} has not retrieved ${documentId} for ${whose.patient.id}; retrieve it first`,
      );
    }
    return { ...known, ...findEquivalents(this.catalogue, known.item, whose.country) };
  }

  /** Handing over a catalogue product. Any may be chosen, unless the prescriber forbids substitution. */
  choose(whose: Whose, documentId: string, productId: string): Handover {
    const { item } = this.proposal(whose, documentId);
    const product = this.catalogue.get(productId);
    const substituted = isSubstitute(this.catalogue, item.product, product);
    if (substituted && !item.substitutionAllowed) {
      throw new SubjectError(`the prescriber forbids substitution, and ${product.name} is not the prescribed product`);
    }
    return { documentId, product, substituted };
  }

  /** The eDispensations for a prescription that country A may hold, the likeliest first. */
  sentFor(whose: Whose, documentId: string): SentDispensation[] {
    return this.sent.of(prescriptionKey(this.gateway, whose, documentId));
  }

  /**
   * The ITI-41 request for these handovers. With the codes of a discard it carries what was sent before, and so it does
   * for a handover whose earlier report is unconfirmed.
   */
  submission(call: Call, handovers: readonly Handover[], codes: SubmissionCodes): SubmissionRequest {
    const pharmacist = pharmacistOf(this.gateway, call);
    const documents: SentDispensation[] = [];
    for (const handover of handovers) {
      const earlier = this.sentFor(call, handover.documentId).filter(
        ({ uniqueId }) => !documents.some((one) => one.uniqueId === uniqueId),
      );
      const discarded = isDiscard(codes) ? earlier[0] : undefined;
      documents.push(discarded ?? this.#report(call, handover, pharmacist, earlier));
    }
    return this.#request(call, documents, codes);
  }

  /** The ITI-41 request that carries an eDispensation again, byte for byte; by default the prescription's latest. */
  repetition(call: Call, documentId: string, uniqueId?: string): SubmissionRequest {
    const [chosen] = uniqueId
      ? this.sentFor(call, documentId).filter((one) => one.uniqueId === uniqueId)
      : this.sent.list(prescriptionKey(this.gateway, call, documentId), 1);
    if (!chosen) {
      throw new NotFoundError(
        `${call.country} holds no ${uniqueId ? 'such ' : ''}dispensation of ${documentId} for ${call.patient.id} to repeat`,
      );
    }
    return this.#request(call, [chosen], DISPENSE_CODES);
  }

  reset(): void {
    this.#cache.clear();
    this.sent.clear();
  }

  /** If the documents cannot be stored, it throws, and nothing is sent. */
  #request(call: Call, documents: SentDispensation[], codes: SubmissionCodes): SubmissionRequest {
    const pharmacist = pharmacistOf(this.gateway, call);
    const outbound = submissionOf(this.gateway, call, { written: documents, pharmacist, codes });
    this.sent.atomically(() => {
      for (const document of documents) {
        if (isDiscard(codes)) this.sent.discarding(document);
        else this.sent.sending(document);
      }
    });
    this.#underWay.set(outbound, { documents, isDiscard: isDiscard(codes) });
    return outbound;
  }

  #answered(receipts: readonly Receipt[], discarding: boolean): void {
    const note = ({ sent, outcome, errors }: Receipt): void => {
      if (outcome === 'unknown') return;
      if (!discarding) this.sent[outcome](sent);
      else if (outcome === 'accepted') this.sent.forget(sent);
      else
        this.sent.discardRefused(
          sent,
          errors.some(({ code }) => code === DISCARD_FAILED),
        );
    };
    try {
      this.sent.atomically(() => receipts.forEach(note));
    } catch (error) {
      // A full disk must not cost the caller the answer. The documents stay unconfirmed, and can still be discarded.
      if (!(error instanceof UnavailableError)) throw error;
    }
  }

  /** After a restart, only a stored dispensation still knows the prescription. */
  #known(whose: Whose, documentId: string, earlier: readonly SentDispensation[]): Known {
    const countryA = this.gateway.countryA(whose);
    const { id, root = countryA.patientId.root } = whose.patient;
    const held = knownOf(
      this.#cache.get(whose, documentId),
      documentId,
      { root, extension: id },
      repositoryOf(countryA, 'prescription'),
    );
    return [held, ...earlier.map(({ known }) => known)].find(({ retrieved }) => retrieved !== 'nothing') ?? held;
  }

  #report(call: Call, handover: Handover, pharmacist: Party, earlier: readonly SentDispensation[]): SentDispensation {
    const { profiles, clock } = this.gateway.options;
    const known = this.#known(call, handover.documentId, earlier);
    const { id: prescriptionId, patient, item } = known;
    const { documentId, substituted, packages = item.packages } = handover;
    const product = handover.product ?? (substituted ? this.#substituteFor(item.product, call.country) : item.product);
    const dispensation = { patient, pharmacist, prescriptionId, prescribed: item, product, packages, substituted };
    const fingerprint = createHash('sha256').update(JSON.stringify(dispensation)).digest('hex');
    const repeated = earlier.find((one) => one.state === 'unconfirmed' && one.fingerprint === fingerprint);
    if (repeated) return repeated;

    const { code: country, homeCommunityId, language } = profiles.country(call.country);
    const [uniqueId, now] = [randomOid(), clock.now()];
    const { xml } = writeDispensation(dispensation, {
      gateway: { country, homeCommunityId, language },
      now,
      documentId: { root: uniqueId },
      terminology: this.terminology,
    });
    return {
      ...prescriptionKey(this.gateway, call, documentId),
      uniqueId,
      content: Buffer.from(xml),
      patient,
      state: 'unconfirmed',
      sentAt: now.toISOString(),
      documentId,
      patientIdRoot: call.patient.root,
      prescriptionId: call.trc?.prescriptionId,
      idaProfile: call.ida?.profile,
      productName: product.name,
      packages,
      substituted,
      fingerprint,
      known,
    };
  }

  /** Where the catalogue has no substitute, the product that was handed over is not known. */
  #substituteFor(product: Product, country: string): Product {
    const { matches } = findEquivalents(this.catalogue, { product, substitutionAllowed: true }, country);
    return matches.find(({ substitute }) => substitute)?.product ?? unknownProduct();
  }
}

function isDiscard({ formatCode }: SubmissionCodes): boolean {
  return sameCode(formatCode, FORMAT.discard);
}
