import { PATIENT_ID, UTC_TIME } from '../../ihe/forms.ts';
import { FORMAT } from '../../ihe/xds/codes.ts';
import { ENTRY_SCHEME, STABLE_DOCUMENT } from '../../ihe/xds/document-entry.ts';
import { all, attribute, type Check, type Form, form, has, should } from '../../xml/checks.ts';
import { BYTE_COUNT, SHA_1 } from '../requests/data-types.ts';
import {
  classificationsFor,
  codedAs,
  formatAmong,
  identifiedBy,
  optionalSlot,
  requiredSlot,
} from '../requests/rim-checks.ts';

/** Germany's gateway puts a prescription's sourcePatientId in quotes, which earns only a warning. */
const SOURCE_PATIENT_ID: Form = { ...PATIENT_ID, test: (value) => PATIENT_ID.test(value.replace(/^'(.*)'$/, '$1')) };

/** Samples are indented, and country B reads past that. */
const padded = (expected: Form): Form => ({ ...expected, test: (value) => expected.test(value.trim()) });

function classified(name: string, scheme: string, expected?: Form): Check {
  return has(classificationsFor(name, scheme), '1..* R', codedAs(expected));
}

/** An entry of a query response. What no gateway can do without is an error; what real ones leave out is a warning. */
export const listedEntry: Check = all(
  attribute('id'),
  attribute('mimeType'),
  attribute('objectType', STABLE_DOCUMENT),
  requiredSlot('sourcePatientId', padded(SOURCE_PATIENT_ID)),
  requiredSlot('creationTime', padded(UTC_TIME)),
  requiredSlot('repositoryUniqueId'),
  optionalSlot('size', padded(BYTE_COUNT)),
  optionalSlot('hash', padded(SHA_1)),
  classified('class code', ENTRY_SCHEME.classCode),
  classified('format code', ENTRY_SCHEME.formatCode, formatAmong(Object.values(FORMAT))),
  identifiedBy('XDSDocumentEntry.patientId', ENTRY_SCHEME.patientId, PATIENT_ID),
  identifiedBy('XDSDocumentEntry.uniqueId', ENTRY_SCHEME.uniqueId),
  should(
    optionalSlot('sourcePatientId', padded(form(/^(?!')/, 'a patient id without quotes'))),
    requiredSlot('languageCode'),
    classified('type code', ENTRY_SCHEME.typeCode),
    classified('confidentiality', ENTRY_SCHEME.confidentiality),
    classified('facility', ENTRY_SCHEME.facility),
    classified('practice', ENTRY_SCHEME.practice),
  ),
);
