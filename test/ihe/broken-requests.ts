/** Changes to the bodies of sound ITI-55, ITI-38 and ITI-39 requests, by the error code that they earn. */
import { after, both, double, remove, replace, rewrite, set, setText, swap } from '../validation/cda/edit.ts';

const parameterXml = (name, value) => `<${name}>${value}<semanticsText>x</semanticsText></${name}>`;
const before = (name, value) => rewrite('livingSubjectId', (source) => parameterXml(name, value) + source);
const last = (name, value) =>
  rewrite('parameterList', (source) => source.replace(/<\/\w+>$/, (end) => parameterXml(name, value) + end));
const birthTime = (value) => before('livingSubjectBirthTime', value);
const sender = (root) => rewrite('sender', (source) => source.replace(/root="[^"]*"/g, `root="${root}"`));

export const BROKEN_DISCOVERIES = {
  NS250: {
    'a deferred answer': set('responsePriorityCode', 'code', 'D'),
    'no priority': remove('responsePriorityCode'),
    'a batch answer': set('responseModalityCode', 'code', 'B'),
    'a continuation': set('queryByParameter/statusCode', 'code', 'waitContinuedQueryResponse'),
    'a time of delivery': after('responsePriorityCode', '<executionAndDeliveryTime value="2030"/>'),
    'initial load': set('processingModeCode', 'code', 'I'),
    'no acknowledgement wanted': set('acceptAckCode', 'code', 'NE'),
  },
  ERROR_PI_INCORRECT_FORMATTING: {
    'a message id that is no OID': set('PRPA_IN201305UV02/id', 'root', '1.02 x'),
    'no message id': remove('PRPA_IN201305UV02/id'),
    'created in month 13': set('creationTime', 'value', '20261301'),
    'another interaction': set('interactionId', 'extension', 'PRPA_IN201309UV02'),
    'an unknown processing code': set('processingCode', 'code', 'X'),
    'no sender': remove('sender'),
    'a query id that is no OID': set('queryId', 'root', 'no oid'),
    'no query id': remove('queryId'),
    'two queries': double('queryByParameter'),
    'born in month 13': birthTime('<value value="19801301"/>'),
    'born on 30 February': birthTime('<value value="19800230"/>'),
    'a birth date with hyphens': birthTime('<value value="1980-02-01"/>'),
    'an empty birth date': birthTime('<value/>'),
    'a period that ends before it starts': birthTime('<value><low value="1990"/><high value="1980"/></value>'),
    'died in month 0': before('livingSubjectDeceasedTime', '<value value="202000"/>'),
    'an unknown gender': before('livingSubjectAdministrativeGender', '<value code="X"/>'),
    'an unknown status': last('patientStatusCode', '<value code="asleep"/>'),
    'a telecom that is no URL': last('patientTelecom', '<value value="12345"/>'),
    'an organisation that is no OID': last('otherIDsScopingOrganization', '<value root="1..2"/>'),
    'a further id whose root is no OID': last('livingSubjectId', '<value root="1..2" extension="1"/>'),
    'an unknown parameter': last('favouriteColour', '<value code="red"/>'),
    'no results wanted': after('responsePriorityCode', '<initialQuantity value="0"/>'),
    'a match of 101 %': replace(
      'matchCriterionList',
      `<matchCriterionList>${parameterXml('minimumDegreeMatch', '<value xsi:type="INT" value="101"/>')}</matchCriterionList>`,
    ),
  },
  ERROR_PI_GENERIC: {
    'no query': remove('queryByParameter'),
    'no ids': replace('parameterList', '<parameterList/>'),
    'an empty patient id': set('livingSubjectId/value', 'extension', ''),
    'a patient id whose root is no OID': set('livingSubjectId/value', 'root', 'no oid'),
    'a receiver that is no OID': rewrite('receiver', (source) => source.replace(/root="[^"]*"/g, 'root="101"')),
  },
};

/** Served with a remark. Repeating any of these would make the answer invalid. */
export const ODD_DISCOVERIES = {
  'the sender 101': sender('101'),
  'a sender that is a word': sender('gateway'),
  'a sender that is a UUID': sender('3d1ab927-4ded-4cb2-a077-18d25a62869c'),
  'a sender with urn:oid:': sender('urn:oid:2.999.528.1'),
  'an empty sender': sender(''),
  'an empty extension': set('queryId', 'extension', ''),
  'a padded root': set('queryId', 'root', ' 2.999 '),
  'an unknown attribute': set('parameterList', 'colour', 'red'),
  'an unknown element': after('statusCode', '<x:y xmlns:x="urn:x"/>'),
  'an unknown type': set('livingSubjectId/value', 'xsi:type', 'PQ'),
  'a nullFlavor on the parameters': both(
    set('matchCriterionList', 'nullFlavor', 'NI'),
    set('semanticsText', 'nullFlavor', 'X'),
  ),
  'stray text': after('queryId', 'text'),
  'parameters out of order': last('livingSubjectBirthTime', '<value value="1980"/>'),
  'a day with a zone': birthTime('<value value="19800229+0100"/>'),
  'an empty name': last('livingSubjectName', '<value/>'),
};

export const SOUND_DISCOVERY = both(
  both(
    birthTime('<value value="19800229"/>'),
    last('livingSubjectName', '<value><given>Toni</given> <family>Probe</family></value>'),
  ),
  last('patientAddress', '<value><country>DE</country></value>'),
);

const slot = (name, ...values) =>
  after(
    'Slot',
    `<rim:Slot name="$XDSDocumentEntry${name}"><rim:ValueList>${values.map((value) => `<rim:Value>${value}</rim:Value>`).join('')}</rim:ValueList></rim:Slot>`,
  );

const TIMES = ['CreationTime', 'ServiceStartTime', 'ServiceStopTime'].flatMap((time) => [`${time}From`, `${time}To`]);

export const BROKEN_QUERIES = {
  XDSRegistryError: {
    ...Object.fromEntries(TIMES.map((name) => [`month 13 in ${name}`, slot(name, '202613')])),
    '30 February': slot('CreationTimeFrom', '20260230'),
    'hour 24': slot('CreationTimeFrom', '2026010124'),
    'minute 60': slot('CreationTimeFrom', '202601011260'),
    'month 13 in ISO 8601': slot('FilterCreatedAfter', '2026-13-01T00:00:00Z'),
    '30 February in ISO 8601': slot('FilterCreatedBefore', '2026-02-30T00:00:00Z'),
    'a time in no standard form': slot('FilterCreatedAfter', '2026-01-01 10:00'),
    'a period that ends before it starts': both(slot('CreationTimeFrom', '2026'), slot('CreationTimeTo', '2025')),
    'an empty period': both(slot('FilterCreatedAfter', '2026'), slot('FilterCreatedBefore', '2026-01-01')),
    'a maximum size of 0': slot('FilterMaximumSize', '0'),
    'an unknown status': swap('StatusType:Approved', 'StatusType:Aproved'),
    'an unknown entry type': slot('Type', "('urn:other')"),
    'a slot without values': slot('FormatCode'),
    'an empty code': slot('EventCodeList', "('^^2.999')"),
    'an empty author': slot('AuthorPerson', "('')"),
    'a patient id without quotes': rewrite('Value', (source) => source.replace(/'|&apos;/g, '')),
    'a patient id of another type': swap('&amp;ISO', '&amp;DNS'),
  },
  XDSUnknownCommunity: { 'a community that is no OID': set('AdhocQuery', 'home', 'Germany') },
  XDSUnknownStoredQuery: { 'another query': set('AdhocQuery', 'id', 'urn:uuid:other') },
  XDSStoredQueryMissingParam: { 'no patient': remove('Slot') },
  XDSStoredQueryParamNumber: { 'two patients': double('Slot'), 'two queries': double('AdhocQuery') },
  ERROR_GENERIC_SERVICE_SIGNIFIER_UNKNOWN: {
    'an unknown class': swap('57833-6', '12345-6'),
    'the classes of two services': swap('57833-6', "60591-5^^2.16.840.1.113883.6.1','57833-6"),
  },
  4204: { 'an unknown parameter': slot('Colour', "'red'") },
  4205: { 'references only': set('ResponseOption', 'returnType', 'ObjectRef') },
};

export const ODD_QUERIES = {
  ...Object.fromEntries(
    ['FormatCode', 'TypeCode', 'ConfidentialityCode'].map((name) => [
      `an unknown ${name}`,
      slot(name, "('other^^2.999')"),
    ]),
  ),
  'a known type in another scheme': slot('TypeCode', "('57833-6^^2.999')"),
  'a known confidentiality in another scheme': slot('ConfidentialityCode', "('N^^2.999')"),
  'an unknown status beside a known one': swap('StatusType:Approved', "StatusType:Deprecated','urn:other"),
};

export const bornBetween = (low, high) => birthTime(`<value><low value="${low}"/><high value="${high}"/></value>`);

export const BROKEN_RETRIEVALS = {
  XDSRepositoryError: {
    'no document': remove('DocumentRequest'),
    '101 documents': rewrite('DocumentRequest', (source) => source.repeat(101)),
    'no repository': remove('RepositoryUniqueId'),
    'an empty document id': setText('DocumentUniqueId', ''),
    'two ids in one request': double('DocumentUniqueId'),
  },
  XDSUnknownCommunity: { 'a community that is no OID': setText('HomeCommunityId', 'Germany') },
};

export const ODD_RETRIEVALS = {
  'no community': remove('HomeCommunityId'),
  'a bare OID as community': swap('urn:oid:', ''),
};
