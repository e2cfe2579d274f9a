import { expect, test } from 'vitest';
import { InputError } from '../../../src/base/errors.ts';
import { cdaDocument, ips, read } from './support.ts';

test.each([
  ['', /is empty/],
  ['Dear colleague', /neither XML nor JSON/],
  ['%PDF-1.4', /is a PDF/],
  ['<Bundle><entry></Bundle>', /malformed XML/],
  ['{"resourceType": ', /malformed JSON/],
  ['<html/>', /root element is html in no namespace/],
  ['[1, 2]', /JSON without a resourceType/],
  ['{"resourceType": "Patient"}', /a FHIR Patient and no Bundle/],
  ['{"resourceType": "Bundle", "entry": [null, 3, {"resource": "x"}]}', /has no Composition/],
  [`${'{"a":'.repeat(500)}1${'}'.repeat(500)}`, /nested deeper than the limit/],
])('what is no clinical document is an input error (%#)', (text, message) => {
  expect(() => read(text)).toThrow(InputError);
  expect(() => read(text)).toThrow(message);
});

test.each([
  [cdaDocument('60591-5', '<nonXMLBody/>'), /level 1 summary/],
  [cdaDocument('57833-6', '<structuredBody/>'), /a prescription \(57833-6\)/],
  [ips([]).replace('60591-5', '11502-2'), /\(11502-2\) is no patient summary/],
])('a clinical document that is no summary is refused by name (%#)', (text, message) => {
  expect(() => read(text)).toThrow(
    expect.objectContaining({ defect: 'no-summary', message: expect.stringMatching(message) }),
  );
});
