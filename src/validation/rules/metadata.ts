/** Checks of ebRIM objects that the query response and the submission share. */
import {
  all,
  attribute,
  type Check,
  each,
  type Form,
  form,
  has,
  type Selector,
  should,
  text,
  where,
} from '../../documents/validate/checks.ts';
import { TIMESTAMP } from '../../documents/validate/datatypes.ts';
import { FORMAT, sameCode } from '../../ihe/xds/codes.ts';
import { ENTRY_SCHEME, STABLE_DOCUMENT } from '../../ihe/xds/document-entry.ts';
import { PATIENT_ID } from './forms.ts';

export const UTC_TIME: Form = {
  description: 'a time in UTC in the form yyyyMMddHHmmss',
  test: (value) => /^\d+$/.test(value) && TIMESTAMP.test(value),
};

/** Germany's gateway puts a prescription's sourcePatientId in quotes, which earns only a warning. */
const SOURCE_PATIENT_ID: Form = { ...PATIENT_ID, test: (value) => PATIENT_ID.test(value.replace(/^'(.*)'$/, '$1')) };

function formatAmong(formats: readonly { code: string }[]): Form {
  return {
    description: `one of ${formats.map(({ code }) => code).join(', ')}`,
    test: (code) => formats.some((format) => sameCode({ code }, format)),
  };
}

function slots(name: string): Selector {
  return where('rim:Slot', `named ${name}`, (candidate) => candidate.attr('name') === name);
}

export function slot(name: string, expected?: Form): Check {
  return has(slots(name), '1..1 R', has('ValueList/Value', '1..* R', text(expected)));
}

function optionalSlot(name: string, expected: Form): Check {
  return each(slots(name), each('ValueList/Value', text(expected)));
}

export function classifications(name: string, scheme: string): Selector {
  return where(
    'rim:Classification',
    `for the ${name} (scheme ${scheme})`,
    (one) => one.attr('classificationScheme') === scheme,
  );
}

export function classified(name: string, scheme: string, expected?: Form): Check {
  return has(classifications(name, scheme), '1..* R', attribute('nodeRepresentation', expected), slot('codingScheme'));
}

/** The name is there for OpenNCP, which finds an identifier by it and not by its scheme. */
export function identified(name: string, scheme: string, expected?: Form): Check {
  return has(
    where(
      'rim:ExternalIdentifier',
      `for ${name} (scheme ${scheme})`,
      (one) => one.attr('identificationScheme') === scheme,
    ),
    '1..1 R',
    attribute('value', expected),
    should(has('Name/LocalizedString', '1..* R', attribute('value', name))),
  );
}

/** What no gateway can do without is an error; what real ones leave out is a warning. */
export function documentEntry(formats: readonly { code: string }[] = Object.values(FORMAT)): Check {
  return all(
    attribute('id'),
    attribute('mimeType'),
    attribute('objectType', STABLE_DOCUMENT),
    slot('sourcePatientId', SOURCE_PATIENT_ID),
    slot('creationTime', UTC_TIME),
    optionalSlot('size', form(/^\d+$/, 'a number of bytes')),
    optionalSlot('hash', form(/^[\da-f]{40}$/i, 'the SHA-1 of the document, in 40 hexadecimal digits')),
    classified('class code', ENTRY_SCHEME.classCode),
    classified('format code', ENTRY_SCHEME.formatCode, formatAmong(formats)),
    identified('XDSDocumentEntry.patientId', ENTRY_SCHEME.patientId, PATIENT_ID),
    identified('XDSDocumentEntry.uniqueId', ENTRY_SCHEME.uniqueId),
    should(
      optionalSlot('sourcePatientId', form(/^(?!')/, 'a patient id without quotes')),
      slot('languageCode'),
      classified('type code', ENTRY_SCHEME.typeCode),
      classified('confidentiality', ENTRY_SCHEME.confidentiality),
      classified('facility', ENTRY_SCHEME.facility),
      classified('practice', ENTRY_SCHEME.practice),
    ),
  );
}
