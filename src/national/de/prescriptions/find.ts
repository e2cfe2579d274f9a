import { GERMANY } from '../../../base/germany.ts';
import { STRENGTH_SCHEME, substitutionCode } from '../../../documents/prescription/model.ts';
import { ITI_38 } from '../../../ihe/transactions.ts';
import { asksOnlyFor } from '../../../ihe/xca/find-documents.ts';
import type { QueryRequest } from '../../../ihe/xca/query-request.ts';
import type { QueryResponse, Transformation } from '../../../ihe/xca/query-response.ts';
import { CONFIDENTIALITY, type Code, DOCUMENT_CLASS, FORMAT } from '../../../ihe/xds/codes.ts';
import type { DocumentEntry } from '../../../ihe/xds/document-entry.ts';
import { atcOf } from '../../../products/product.ts';
import type { Context, UseCase } from '../../connector.ts';
import { entryOf, listed } from '../../listing.ts';
import { DOCTOR } from '../erezept/practice.ts';
import type { IssuedPrescription } from '../erezept/records.ts';
import { type PrescriptionBackend, READ_PERMISSIONS, requireOffered, SERVICE } from './backend.ts';
import { documentUniqueId, type Level, renderer } from './documents.ts';
import { FIND_REFUSALS as REFUSALS } from './refusals.ts';

const LEVELS = {
  XML: { formatCode: FORMAT.prescription, title: 'ePrescription' },
  PDF: { formatCode: FORMAT.pdfInCda, title: 'ePrescription (PDF)' },
} as const;

const DISPENSABLE = { code: 'urn:ihe:iti:xdw:2011:eventCode:open', scheme: '1.3.6.1.4.1.19376.1.2.3', display: 'Open' };

export function find(backend: PrescriptionBackend): UseCase<QueryRequest, QueryResponse> {
  return {
    ...SERVICE,
    transaction: ITI_38,
    serves: (request) => asksOnlyFor(request, [DOCUMENT_CLASS.prescription]),
    permissions: READ_PERMISSIONS,
    refusals: REFUSALS,
    reportName: () => 'NCPeH.UC_10',
    async run(request, context) {
      const entries: DocumentEntry[] = [];
      const links: Transformation[] = [];
      for (const prescription of await requireOffered(backend, context, REFUSALS)) {
        const coded = await entryAt('XML', prescription, backend, context);
        const pdf = await entryAt('PDF', prescription, backend, context);
        entries.push(coded, pdf);
        links.push({ source: pdf.entryUuid, target: coded.entryUuid });
      }
      return listed(request, entries, links);
    },
  };
}

async function entryAt(
  level: Level,
  prescription: IssuedPrescription,
  { renditions, terminology }: PrescriptionBackend,
  context: Context,
): Promise<DocumentEntry> {
  const uniqueId = documentUniqueId(prescription.id, level);
  const facts = {
    ...LEVELS[level],
    ...(await renditions.digest(uniqueId, renderer(prescription, level, context.home, terminology))),
    uniqueId,
    repositoryUniqueId: GERMANY.prescriptionRoot,
    classCode: DOCUMENT_CLASS.prescription,
    confidentiality: CONFIDENTIALITY.restricted,
    description: prescription.product.name,
    createdAt: new Date(prescription.issuedAt),
    author: { person: DOCTOR.name, institution: DOCTOR.officeName },
    events: eventsOf(prescription),
  };
  const entry = entryOf(facts, context);
  // gematik's acceptance cases demand these quotes for prescriptions, although XDS has none.
  return { ...entry, sourcePatientId: `'${entry.patientId}'` };
}

/** What a pharmacist needs to choose from the list, before anything is retrieved. */
function eventsOf({ product, substitutionAllowed }: IssuedPrescription): Code[] {
  const { form, strengthText } = product;
  const substitution = substitutionCode(substitutionAllowed);
  const strength = strengthText && { system: STRENGTH_SCHEME, code: strengthText, display: strengthText };
  const known = [atcOf(product), form?.codings[0], strength, substitution].flatMap((coding) =>
    coding ? { code: coding.code, scheme: coding.system, display: coding.display ?? coding.code } : [],
  );
  return [DISPENSABLE, ...known];
}
