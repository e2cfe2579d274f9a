import { GERMANY } from '../../../base/germany.ts';
import type { Prescription } from '../../../documents/prescription/model.ts';
import { writePrescription, writePrescriptionLevel1 } from '../../../documents/prescription/write-prescription.ts';
import type { Terminology } from '../../../documents/terminology/terminology.ts';
import type { Country } from '../../../profiles/profiles.ts';
import { gatewayOf } from '../../listing.ts';
import type { Render } from '../../renditions.ts';
import { PRESCRIBER } from '../erezept/practice.ts';
import type { IssuedPrescription } from '../erezept/records.ts';

export type Level = 'XML' | 'PDF';

const PRESCRIPTION_ID = /\d{3}(?:\.\d{3}){4}\.\d\d/;
const DOCUMENT_ID = new RegExp(`^${GERMANY.prescriptionRoot.replaceAll('.', '\\.')}\\^([^^|]+)\\|eP\\.(XML|PDF)$`);

export function documentUniqueId(prescriptionId: string, level: Level): string {
  return `${GERMANY.prescriptionRoot}^${prescriptionId}|eP.${level}`;
}

export function parseDocumentUniqueId(uniqueId: string): { prescriptionId: string; level: Level } | undefined {
  const [, prescriptionId, level] = DOCUMENT_ID.exec(uniqueId) ?? [];
  return prescriptionId ? { prescriptionId, level: level as Level } : undefined;
}

/** Peers name a prescription by the id of either document, of its section or of its item. All hold its own id. */
export function prescriptionIdIn(reference: string): string | undefined {
  return PRESCRIPTION_ID.exec(reference.replace(GERMANY.prescriptionRoot, ''))?.[0];
}

/** Both levels bear the time of issue, so that one id always stands for the same bytes. */
export function renderer(issued: IssuedPrescription, level: Level, home: Country, terminology: Terminology): Render {
  const documentId = { root: GERMANY.prescriptionRoot, extension: `${issued.id}|eP.${level}` };
  const options = { gateway: gatewayOf(home), terminology, documentId, now: new Date(issued.issuedAt) };
  const write = level === 'XML' ? writePrescription : writePrescriptionLevel1;
  return async () => write(toPrescription(issued, home.homeCommunityId), options);
}

function toPrescription(issued: IssuedPrescription, homeCommunityId: string): Prescription {
  const { id, patient, product, route, part, substitutionAllowed } = issued;
  const original = { root: GERMANY.prescriptionRoot, extension: id };
  return {
    // gematik's sample puts the whole XDS id here, so that a dispensation names what was retrieved.
    id: { root: homeCommunityId, extension: documentUniqueId(id, 'XML') },
    source: original,
    issued: issued.issuedAt,
    patient,
    prescriber: PRESCRIBER,
    item: {
      id: original,
      product,
      route,
      packages: String(issued.packages),
      substitutionAllowed,
      patientInstructions: issued.dosage,
      pharmacistInstructions: issued.note,
      intended: true,
      status: 'active',
      period: {},
      dosages: [],
      reasons: [],
    },
    narrative: [
      ...(part ? [`Part ${part.number} of ${part.of} of a multiple prescription.`] : []),
      `It can be redeemed from ${issued.validFrom} to ${issued.validUntil}.`,
    ],
  };
}
