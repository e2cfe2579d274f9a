import { OID } from '../base/oid.ts';
import type { Form } from '../xml/checks.ts';
import { TIMESTAMP } from '../xml/forms.ts';

export const BARE_OID: Form = { description: 'an OID without "urn:oid:"', test: (value) => OID.test(value) };

export const OID_URN: Form = {
  description: 'an OID with "urn:oid:" before it',
  test: (value) => value.startsWith('urn:oid:') && OID.test(value.slice('urn:oid:'.length)),
};

export const PATIENT_ID: Form = {
  description: 'a patient id in the form id^^^&oid&ISO',
  test: (value) => OID.test(/^[^^]+\^\^\^[^&^]*&([^&]+)&ISO$/.exec(value)?.[1] ?? ''),
};

/** DTM (ITI TF-3 4.2.3.1.7). A day has no hour 24. */
export const UTC_TIME: Form = {
  description: 'a real time in UTC in the form yyyyMMddHHmmss, or its beginning',
  test: (value) => /^(?!\d{8}24)\d+$/.test(value) && TIMESTAMP.test(value),
};
