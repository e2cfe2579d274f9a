import type { Prescription } from '../../../documents/prescription/model.ts';
import { writePrescription, writePrescriptionLevel1 } from '../../../documents/prescription/write-prescription.ts';
import { gatewayOf } from '../../listing.ts';
import type { Render } from '../../renditions.ts';
import type { NationalRecords } from '../../system.ts';
import { PRESCRIBER } from '../erezept/practice.ts';
import type { IssuedPrescription } from '../erezept/records.ts';
import { GERMANY } from '../identifiers.ts';
import { type PrescriptionFormat, prescriptionCdaId, prescriptionDocumentId } from './document-ids.ts';

/** Both levels bear the time of issue, so that one id always stands for the same bytes. */
export function renderer(
  issued: IssuedPrescription,
  level: PrescriptionFormat,
  { country: home, terminology }: NationalRecords,
): Render {
  const [documentId, level3Id] = [prescriptionCdaId(issued.id, level), prescriptionCdaId(issued.id, 'XML')];
  const options = { gateway: gatewayOf(home), terminology, documentId, level3Id, now: new Date(issued.issuedAt) };
  const write = level === 'XML' ? writePrescription : writePrescriptionLevel1;
  return async () => write(toPrescription(issued, home.homeCommunityId), options);
}

function toPrescription(issued: IssuedPrescription, homeCommunityId: string): Prescription {
  const { id, patient, product, route, part, substitutionAllowed } = issued;
  const original = { root: GERMANY.prescriptionRoot, extension: id };
  return {
    // gematik's sample puts the whole XDS id here, so that a dispensation names what was retrieved.
    id: { root: homeCommunityId, extension: prescriptionDocumentId(id) },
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
