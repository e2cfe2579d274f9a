import { NotFoundError, SubjectError } from '../../base/errors.ts';
import { randomOid } from '../../base/oid.ts';
import type { Product } from '../../documents/model/medication.ts';
import type { Party } from '../../documents/model/parties.ts';
import { writeDispensation } from '../../documents/prescription/write-dispensation.ts';
import type { Terminology } from '../../documents/terminology/terminology.ts';
import type { Submission } from '../../ihe/xdr/submission.ts';
import { FORMAT, sameCode } from '../../ihe/xds/codes.ts';
import type { RegistryResult } from '../../ihe/xds/result.ts';
import type { Catalogue } from '../../products/catalogue.ts';
import { type Equivalents, findEquivalents } from '../../products/matching.ts';
import type { Call } from '../call.ts';
import type { CountryB, Errand } from '../gateway.ts';
import { Holdings, prescriptionOf, type Whose } from './holdings.ts';
import { pharmacistOf } from './pharmacist.ts';
import { type Known, knownOf } from './prescribed.ts';
import { type Codes, submissionOf, type WrittenDispensation } from './submission.ts';

/** What is handed over for one prescription. By default, it is what was prescribed. */
export interface Handover {
  /** The unique id of either of the prescription's documents. */
  readonly documentId: string;
  readonly substituted: boolean;
  /** Without one, a substitution takes the closest local product. */
  readonly product?: Product;
  readonly packages?: string;
}

interface Sent {
  readonly documentId: string;
  readonly written: WrittenDispensation;
}

/** Country B's side of a dispensation: it proposes local products, and reports what was handed over. */
export class Pharmacy {
  readonly #holdings: Holdings;
  /** What each errand carries, until country A has answered it. */
  readonly #underWay = new WeakMap<object, { sent: Sent[]; isDiscard: boolean }>();

  constructor(
    private readonly gateway: CountryB,
    private readonly catalogue: Catalogue,
    private readonly terminology: Terminology,
  ) {
    this.#holdings = new Holdings(gateway);
    gateway.onResult((call, errand, { response }) => {
      const { sent = [], isDiscard } = this.#underWay.get(errand) ?? {};
      for (const { documentId, written } of accepted(sent, response as RegistryResult | undefined)) {
        this.#holdings.update(call, documentId, { dispensed: isDiscard ? undefined : written });
      }
    });
  }

  /** A prescription that this country has retrieved, with its local equivalents. */
  proposal(whose: Whose, documentId: string): Known & Equivalents {
    const known = this.#known(whose, documentId);
    if (known.retrieved === 'nothing') {
      throw new NotFoundError(
        `${whose.country} has not retrieved ${documentId} for ${whose.patient.id}; retrieve it first`,
      );
    }
    return { ...known, ...findEquivalents(this.catalogue, known.item, whose.country) };
  }

  /** Handing over a catalogue product. Any may be chosen, unless the prescriber forbids substitution. */
  choose(whose: Whose, documentId: string, productId: string): Handover {
    const { item, matches } = this.proposal(whose, documentId);
    const product = this.catalogue.get(productId);
    const substituted = matches.find((match) => match.product === product)?.substitute ?? true;
    if (substituted && !item.substitutionAllowed) {
      throw new SubjectError(`the prescriber forbids substitution, and ${product.name} is not the prescribed product`);
    }
    return { documentId, product, substituted };
  }

  /** The ITI-41 request for these handovers. With the codes of a discard, it carries what was sent before. */
  submission(call: Call, handovers: readonly Handover[], codes: Codes): Errand<Submission, RegistryResult> {
    const pharmacist = pharmacistOf(this.gateway, call);
    const isDiscard = sameCode(codes.formatCode, FORMAT.discard);
    const sent = handovers.map((handover) => {
      const earlier = isDiscard ? this.#holdings.get(call, handover.documentId).dispensed : undefined;
      return { documentId: handover.documentId, written: earlier ?? this.#write(call, handover, pharmacist) };
    });
    const errand = submissionOf(this.gateway, call, { written: sent.map(({ written }) => written), pharmacist, codes });
    this.#underWay.set(errand, { sent, isDiscard });
    return errand;
  }

  reset(): void {
    this.#holdings.clear();
  }

  #known(whose: Whose, documentId: string): Known {
    const { id, root = this.gateway.countryA(whose).patientId.root } = whose.patient;
    return knownOf(this.#holdings.get(whose, documentId), documentId, { root, extension: id });
  }

  #write(call: Call, handover: Handover, pharmacist: Party): WrittenDispensation {
    const { profiles, clock } = this.gateway.options;
    const { id: prescriptionId, patient, item } = this.#known(call, handover.documentId);
    const { substituted, packages = item.packages } = handover;
    const product = handover.product ?? (substituted ? this.#substituteFor(item.product, call.country) : item.product);
    const { code: country, homeCommunityId, language } = profiles.country(call.country);
    const uniqueId = randomOid();
    const { xml } = writeDispensation(
      { patient, pharmacist, prescriptionId, prescribed: item, product, packages, substituted },
      {
        gateway: { country, homeCommunityId, language },
        now: clock.now(),
        documentId: { root: uniqueId },
        terminology: this.terminology,
      },
    );
    return { uniqueId, content: Buffer.from(xml), patient };
  }

  #substituteFor(product: Product, country: string): Product {
    const { matches } = findEquivalents(this.catalogue, { product, substitutionAllowed: true }, country);
    return matches.find(({ substitute }) => substitute)?.product ?? product;
  }
}

/** An error names the prescription it is about. Of several documents for one prescription, the first is taken. */
function accepted(sent: readonly Sent[], result: RegistryResult | undefined): Sent[] {
  if (sent.length === 0 || !result || result.status === 'Failure') return [];
  return sent.filter((one) => {
    const id = prescriptionOf(one.documentId);
    const namesakes = sent.filter(({ documentId }) => prescriptionOf(documentId) === id);
    const refusals = result.errors.filter(({ severity, text }) => severity === 'Error' && text.includes(id));
    return namesakes[0] === one && refusals.length < namesakes.length;
  });
}
