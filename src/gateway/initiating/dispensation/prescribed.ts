import { unlessBroken } from '../../../base/errors.ts';
import { OID } from '../../../base/oid.ts';
import { SYSTEM } from '../../../documents/model/code-systems.ts';
import type { Patient } from '../../../documents/model/parties.ts';
import type { Coding, Identifier } from '../../../documents/model/values.ts';
import {
  type PrescribedItem,
  type Prescription,
  STRENGTH_SCHEME,
  unknownProduct,
} from '../../../documents/prescription/model.ts';
import { isCodedPrescription, readPrescription } from '../../../documents/prescription/read.ts';
import { CdaDocument } from '../../../documents/read/cda/document.ts';
import { patient } from '../../../documents/read/cda/parties.ts';
import type { DocumentEntry } from '../../../ihe/xds/document-entry.ts';
import type { XmlElement } from '../../../xml/element.ts';
import { parseXml } from '../../../xml/parse.ts';

/** What country B has seen of one prescription. */
export interface CachedPrescription {
  readonly entry?: DocumentEntry;
  /** The retrieved documents, by unique id. */
  readonly documents?: Readonly<Record<string, Buffer>>;
}

/** As much of a prescription as country B knows. */
export interface Known extends Pick<Prescription, 'id' | 'patient'> {
  readonly item: Pick<PrescribedItem, 'product' | 'substitutionAllowed'> & Partial<PrescribedItem>;
  /** The fullest source: the coded document, the PDF's header with the list entry, or neither. */
  readonly retrieved: 'coded' | 'pdf' | 'nothing';
  /** What only the PDF can tell, for the pharmacist to look up. */
  readonly warnings: readonly string[];
}

const NO_PACKS = 'the number of packs is not known here: take it from the prescription';
const NO_ENTRY = 'the medicine, and whether it may be substituted, are not known here: take them from the prescription';

/** Without a retrieved document there is still enough to send, so that country A is the one who refuses. */
export function knownOf(
  { entry, documents = {} }: CachedPrescription,
  documentId: string,
  patientId: Identifier,
  repository: string,
): Known {
  // A peer's document may be a bare PDF, or broken. The medicine can be handed over all the same.
  const roots = Object.values(documents).flatMap((content) => unlessBroken(() => parseXml(content)) ?? []);
  const coded = roots.find(isCodedPrescription);
  const prescription = coded && unlessBroken(() => readPrescription(coded));
  if (prescription) {
    const { id, patient, item } = prescription;
    return { id, patient, item, retrieved: 'coded', warnings: item.packages ? [] : [NO_PACKS] };
  }
  return {
    id: identifierOf(documentId, entry?.repositoryUniqueId ?? repository),
    patient: patientIn(roots[0], patientId),
    item: listedItem(entry),
    retrieved: Object.keys(documents).length > 0 ? 'pdf' : 'nothing',
    warnings: entry ? [NO_PACKS] : [NO_PACKS, NO_ENTRY],
  };
}

/** A unique id without a root of its own stands under that of its repository. */
function identifierOf(documentId: string, repository: string): Identifier {
  const [root = '', ...extension] = documentId.split('^');
  if (OID.test(root)) return { root, extension: extension.join('^') || undefined };
  return { root: repository, extension: documentId };
}

function patientIn(root: XmlElement | undefined, id: Identifier): Patient {
  const named = root && patient(new CdaDocument(root));
  return named?.ids.length ? named : { ids: [id], name: { given: [] }, addresses: [], telecoms: [], languages: [] };
}

function listedItem(entry: DocumentEntry | undefined): Known['item'] {
  const events = (system: string): Coding[] =>
    (entry?.events ?? [])
      .filter(({ scheme }) => scheme === system)
      .map(({ code, display }) => ({ system, code, display }));
  const form = events(SYSTEM.edqm);
  return {
    product: {
      ...unknownProduct(),
      code: { codings: events(SYSTEM.atc) },
      name: entry?.description,
      strengthText: events(STRENGTH_SCHEME)[0]?.code,
      form: form.length > 0 ? { codings: form } : undefined,
    },
    substitutionAllowed: !events(SYSTEM.substitution).some(({ code }) => code === 'N'),
  };
}
