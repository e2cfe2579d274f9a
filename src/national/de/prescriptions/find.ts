import { asksOnlyFor } from '../../../ihe/xca/find-documents.ts';
import type { QueryRequest } from '../../../ihe/xca/query-request.ts';
import type { QueryResponse } from '../../../ihe/xca/query-response.ts';
import { CONFIDENTIALITY, DOCUMENT_CLASS } from '../../../ihe/xds/codes.ts';
import type { DocumentEntry } from '../../../ihe/xds/document-entry.ts';
import type { ConnectorContext } from '../../connector.ts';
import { PERMISSIONS } from '../../connector.ts';
import { entryOf, levelFacts, listed, paired, prescriptionEvents } from '../../listing.ts';
import { Repository } from '../../repository.ts';
import { DOCTOR } from '../erezept/practice.ts';
import type { IssuedPrescription } from '../erezept/records.ts';
import { GERMANY } from '../identifiers.ts';
import type { GermanUseCase } from '../refusals.ts';
import { type PrescriptionBackend, requireOffered, SERVICE } from './backend.ts';
import { type PrescriptionFormat, prescriptionDocumentId } from './document-ids.ts';
import { renderer } from './documents.ts';
import { FIND_REFUSALS as REFUSALS } from './refusals.ts';

export function find(backend: PrescriptionBackend): GermanUseCase<QueryRequest, QueryResponse> {
  return {
    ...SERVICE,
    serves: (request) => asksOnlyFor(request, [DOCUMENT_CLASS.prescription]),
    permissions: PERMISSIONS.readPrescriptions,
    refusals: REFUSALS,
    reportName: () => 'NCPeH.UC_10',
    async run(request, context) {
      const { issued, verbatim } = await requireOffered(backend, context, REFUSALS);
      const repository = new Repository(backend.records, context.patient.id, context, GERMANY.prescriptionRoot);
      const listings = verbatim.length > 0 ? await repository.prescriptions(verbatim) : [];
      for (const prescription of issued) {
        const coded = await entryAt('XML', prescription, backend, context);
        listings.push(paired(coded, await entryAt('PDF', prescription, backend, context)));
      }
      const response = listed(request, ...listings);
      // gematik's acceptance cases demand these quotes for prescriptions, although XDS has none.
      return {
        ...response,
        entries: response.entries.map((one) => ({ ...one, sourcePatientId: `'${one.patientId}'` })),
      };
    },
  };
}

async function entryAt(
  level: PrescriptionFormat,
  prescription: IssuedPrescription,
  { records }: PrescriptionBackend,
  context: ConnectorContext,
): Promise<DocumentEntry> {
  const uniqueId = prescriptionDocumentId(prescription.id, level);
  const facts = {
    ...levelFacts('prescription', level === 'XML' ? 3 : 1),
    ...(await records.renditions.digest(uniqueId, renderer(prescription, level, records))),
    uniqueId,
    repositoryUniqueId: GERMANY.prescriptionRoot,
    confidentiality: CONFIDENTIALITY.restricted,
    description: prescription.product.name,
    createdAt: new Date(prescription.issuedAt),
    author: { person: DOCTOR.name, institution: DOCTOR.officeName },
    events: prescriptionEvents(prescription),
  };
  return entryOf(facts, context);
}
