import { describe, expect, it } from 'vitest';
import { filterOf, queriedClasses } from '../../src/ihe/xca/find-documents.ts';
import { findDocuments, PARAMETER } from '../../src/ihe/xca/query-request.ts';

const ENTRY = {
  classCode: { code: 'a', scheme: 's' },
  formatCode: { code: 'urn:epSOS:ps', scheme: 'f' },
  events: [],
  creationTime: '20260315120000',
  size: 100,
  author: { person: 'Doris Probe' },
};

const query = (name: string, value: string) =>
  findDocuments('1^^^&2.999&ISO', { [PARAMETER.classCode]: "('a^^s')", [`$XDSDocumentEntry${name}`]: value });

function codeOfRefusal(request) {
  try {
    return filterOf(request) && 'accepted';
  } catch (error) {
    return error.code;
  }
}

describe('FindDocuments', () => {
  it.each([[["('a^^s','b^^s')"]], [["('a^^s,b^^s')"]], [["('a^^s')", "( 'b^^s' )"]], [['a', 'b']]])(
    'reads the code list %j',
    (values) => {
      const codes = queriedClasses({ slots: [{ name: PARAMETER.classCode, values }] });
      expect(codes.map(({ code }) => code)).toEqual(['a', 'b']);
    },
  );

  it.each([
    ['FormatCode', "('URN:EPSOS:PS^^epSOS formatCodes')", true],
    ['FormatCode', "('other^^f')", false],
    ['ClassCode', "('a^^2.999')", false],
    ['Status', "('urn:oasis:names:tc:ebxml-regrep: StatusType:Approved')", true],
    ['Status', "('urn:oasis:names:tc:ebxml-regrep:StatusType:Deprecated')", false],
    ['CreationTimeFrom', '20260315120000', true],
    ['CreationTimeTo', '20260315120000', false],
    ['CreationTimeTo', '2027', true],
    ['FilterCreatedAfter', '2026-03-15T13:30:00+02:00', true],
    ['FilterCreatedBefore', '2026-03-15T11:00:00Z', false],
    ['FilterMaximumSize', '100', true],
    ['FilterMaximumSize', '99', false],
    ['AuthorPerson', "('%Pr_be')", true],
    ['AuthorPerson', "('Probe')", false],
  ])('applies %s = %s', (name, value, passes) => {
    expect(filterOf(query(name, value))(ENTRY)).toBe(passes);
  });

  it('pitfall 2, pitfall 3: refuses what it would have to ignore, with a code that a query may have', () => {
    const sound = query('FormatCode', "('x^^f')");
    expect(codeOfRefusal({ ...sound, slots: [...sound.slots, sound.slots[1]] })).toBe('XDSStoredQueryParamNumber');
    expect(codeOfRefusal(query('FormatCode', "('x^^f';'y^^f')"))).toBe('XDSRegistryError');
    expect(codeOfRefusal(query('PatientId', "('1','2')"))).toBe('XDSStoredQueryParamNumber');
    expect(codeOfRefusal(query('FilterMaximumSize', 'big'))).toBe('XDSRegistryError');
    expect(codeOfRefusal(query('Colour', "'red'"))).toBe('4204');
    expect(codeOfRefusal({ ...sound, slots: sound.slots.slice(1) })).toBe('XDSStoredQueryMissingParam');
    expect(codeOfRefusal({ ...sound, queryId: 'urn:uuid:other' })).toBe('XDSUnknownStoredQuery');
  });
});
