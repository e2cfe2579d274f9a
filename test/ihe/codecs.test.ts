import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromCx, toCx } from '../../src/ihe/patient-id.ts';
import { decode } from '../../src/ihe/transaction.ts';
import { ITI_38, ITI_39, ITI_41, ITI_55 } from '../../src/ihe/transactions.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { writeSoap } from '../../src/soap/write.ts';

const awkward = fc.constantFrom('007', '0E68', '<a>&amp;', '"\'', 'a|b^c', ']]>', 'Ελένη Жуков', 'a\r\nb');
const text = fc.oneof(
  awkward,
  fc.string({ unit: 'grapheme', minLength: 1, maxLength: 12 }).map((s) => `a${s}z`),
);
const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const record = (model) => fc.record(model, { noNullPrototype: true });
const id = record({ root: text, extension: text });
const code = record({ code: text, scheme: text, display: text });
const bytes = fc.uint8Array().map((array) => Buffer.from(array));
const reference = { homeCommunityId: text, repositoryUniqueId: text, documentUniqueId: text };
const transmission = { id, creationTime: text, sender: text, receiver: text };
const result = {
  status: fc.constantFrom('Success', 'PartialSuccess', 'Failure'),
  errors: few(record({ code: text, text, location: text, severity: fc.constantFrom('Error', 'Warning') })),
};
const entry = record({
  entryUuid: fc.uuid(),
  uniqueId: text,
  patientId: text,
  sourcePatientId: text,
  mimeType: fc.constant('text/xml'),
  title: text,
  size: fc.nat(),
  hash: text,
  classCode: code,
  formatCode: code,
  events: few(code),
  author: record({ person: text, institution: text }),
});

const MESSAGES = [
  [
    'ITI-55 request',
    ITI_55.request,
    {
      ...transmission,
      queryId: id,
      subjectIds: few(id),
      traits: record({
        family: text,
        given: text,
        birthDate: fc.constant('1980-02-29'),
        gender: fc.constant('F'),
        street: text,
        postalCode: text,
        city: text,
        country: text,
      }),
    },
  ],
  [
    'ITI-55 response',
    ITI_55.response,
    {
      ...transmission,
      acknowledgement: text,
      requestId: id,
      queryId: id,
      queryResponse: text,
      patients: few(record({ id, prefix: text, given: text, family: text, gender: text, birthTime: text })),
      errors: few(record({ code: text, text, location: text })),
      reason: fc.constantFrom('InsufficientRights', 'DemographicsQueryNotAllowed'),
    },
  ],
  [
    'ITI-38 request',
    ITI_38.request,
    { queryId: text, returnType: text, slots: few(record({ name: text, values: few(text, 1) })) },
  ],
  [
    'ITI-38 response',
    ITI_38.response,
    { ...result, entries: few(entry), transformations: few(record({ source: text, target: text })) },
  ],
  ['ITI-39 request', ITI_39.request, { documents: few(record(reference)) }],
  [
    'ITI-39 response',
    ITI_39.response,
    { ...result, documents: few(record({ ...reference, mimeType: text, content: bytes })) },
  ],
  [
    'ITI-41 request',
    ITI_41.request,
    {
      set: record({ uniqueId: text, patientId: text, sourceId: text, submissionTime: text, contentType: code }),
      documents: fc.uniqueArray(record({ entry, content: bytes }), {
        maxLength: 3,
        selector: (d) => d.entry.entryUuid,
      }),
    },
  ],
  ['ITI-41 response', ITI_41.response, result],
];

describe('pitfall 4: every value comes back character for character', () => {
  it.each(MESSAGES)('in the %s', (_, codec, model) => {
    fc.assert(
      fc.property(record(model), fc.boolean(), (message, mtom) => {
        const entity = writeSoap({ ...codec, mtom, messageId: '1', payload: (attach) => codec.write(message, attach) });
        expect(decode(codec, new SoapMessage(entity))).toMatchObject(message);
      }),
      { seed: 55, numRuns: 40 },
    );
  });

  it('in a patient id', () => {
    const extension = fc.string({ unit: fc.constantFrom(...'0aS|^&~\\'), minLength: 1 });
    fc.assert(
      fc.property(extension, (value) => {
        expect(fromCx(toCx({ root: '2.999', extension: value }))).toEqual({ root: '2.999', extension: value });
      }),
      { seed: 55 },
    );
  });
});

describe('the verdict on an answer', () => {
  const error = { code: 'X', text: '', severity: 'Error' };
  it.each([
    [{ status: 'Success', errors: [], documents: [{}] }, 'success'],
    [{ status: 'Success', errors: [{ ...error, severity: 'Warning' }], documents: [{}] }, 'success'],
    [{ status: 'Success', errors: [error], documents: [{}] }, 'partial'],
    [{ status: 'PartialSuccess', errors: [error], documents: [] }, 'refused'],
    [{ status: 'Failure', errors: [], documents: [] }, 'refused'],
  ])('counts errors whatever the status says (%#)', (response, outcome) => {
    expect(ITI_39.verdict(response).outcome).toBe(outcome);
  });
});
