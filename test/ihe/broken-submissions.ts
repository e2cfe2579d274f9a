/** Changes to the body of a sound ITI-41 request whose document is inline. Both country A and IPF are run over them. */
import { SET_SCHEME } from '../../src/ihe/xdr/submission.ts';
import { ENTRY_SCHEME } from '../../src/ihe/xds/document-entry.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { after, both, double, remove, rewrite, set, setText, swap } from '../validation/cda/edit.ts';

const ENTRY = 'ExtrinsicObject';
const SET = 'RegistryPackage';
const STRANGER = 'X990000022|ABC123^^^&amp;1.2.276.0.76.3.1.580.147&amp;ISO';

/** Rewrites the first element inside `owner` that has an attribute of this value. */
function marked(owner, value, change) {
  return (xml) => {
    const inside = parseXml(xml)
      .descendants()
      .find(({ name }) => name === owner)
      ?.descendants();
    const found = inside?.find(({ attributes }) => Object.values(attributes).some((one) => one.value === value));
    return found && xml.slice(0, found.start) + change(found.source) + xml.slice(found.end);
  };
}

function changed(owner, value, change) {
  return (xml) => {
    const result = marked(owner, value, change)(xml);
    if (!result) throw new Error(`the ${owner} has nothing marked ${value}`);
    return result;
  };
}

const without = (owner, value) => changed(owner, value, () => '');
const twice = (owner, value) => changed(owner, value, (source) => source + source.replace(/ id="[^"]*/, '$&2'));
const withAttribute = (owner, scheme, name, value) =>
  changed(owner, scheme, (source) => source.replace(new RegExp(` ${name}="[^"]*"`), () => ` ${name}="${value}"`));
const identifier = (owner, scheme, value) => withAttribute(owner, scheme, 'value', value);

const slotXml = (name, ...values) =>
  `<rim:Slot name="${name}"><rim:ValueList>${values.map((value) => `<rim:Value>${value}</rim:Value>`).join('')}</rim:ValueList></rim:Slot>`;

/** Replaces a slot, or adds it. */
function slot(owner, name, ...values) {
  const markup = slotXml(name, ...values);
  return (xml) => marked(owner, name, () => markup)(xml) ?? after(`${owner}/Slot`, markup)(xml);
}

const authorSlot = (name, value) =>
  changed(SET, SET_SCHEME.author, (source) =>
    source.replace(
      />.*(?=<\/)/s,
      () => `>${slotXml('authorPerson', '^Probe').repeat(name === 'authorPerson' ? 0 : 1)}${slotXml(name, value)}`,
    ),
  );

/** Changes the CDA, and drops the hash and the size, which are optional. */
function inDocument(edit) {
  const recoded = (source) =>
    source.replace(/(?<=>)[^<]+/, (text) =>
      Buffer.from(edit(Buffer.from(text, 'base64').toString())).toString('base64'),
    );
  return both(both(without(ENTRY, 'hash'), without(ENTRY, 'size')), rewrite('Document', recoded));
}

/** Adds a second entry, with its association and document. `edit` changes the copies. */
function secondEntry(edit = (copy) => copy) {
  return (xml) => {
    const id = /ExtrinsicObject[^>]* id="([^"]+)/.exec(xml)[1];
    const copy = (source) =>
      source + edit(source.replace(/ id="([^"]+)/g, ' id="$1b').replaceAll(`"${id}"`, `"${id}b"`));
    return [ENTRY, 'Association', 'Document'].reduce((text, name) => rewrite(name, copy)(text), xml);
  };
}

const ownUniqueId = (copy) => copy.replace(new RegExp(`(${ENTRY_SCHEME.uniqueId}"[^>]* value="[^"]*)`), '$1.2');
const sameUniqueIds = both(
  identifier(ENTRY, ENTRY_SCHEME.uniqueId, '2.999.7'),
  identifier(SET, SET_SCHEME.uniqueId, '2.999.7'),
);
const CODES = ['classCode', 'typeCode', 'confidentiality', 'facility', 'practice'];

/** By error code: what IPF's validator refuses too. */
export const INVALID_SUBMISSIONS = {
  XDSRegistryMetadataError: {
    'no submission set': both(both(remove(SET), remove('Association')), remove('RegistryObjectList/Classification')),
    'two submission sets': double(SET),
    'an unmarked package': remove('RegistryObjectList/Classification'),
    'the mark on another object': set('RegistryObjectList/Classification', 'classifiedObject', 'other'),
    'a deprecated set': set(SET, 'status', 'urn:oasis:names:tc:ebxml-regrep:StatusType:Deprecated'),
    'a home that is no URN': set(SET, 'home', '2.999.1'),
    'no submissionTime': without(SET, 'submissionTime'),
    'a submissionTime with a zone': slot(SET, 'submissionTime', '20260101120000+0100'),
    'a malformed recipient': slot(SET, 'intendedRecipient', 'a|b|c|d'),
    ...Object.fromEntries(
      ['contentType', 'uniqueId', 'patientId', 'sourceId'].map((name) => [
        `a set without ${name}`,
        without(SET, SET_SCHEME[name]),
      ]),
    ),
    'a sourceId that is no OID': identifier(SET, SET_SCHEME.sourceId, 'urn:oid:2.999.1'),
    'a set id that is no OID': identifier(SET, SET_SCHEME.uniqueId, '2.999.01'),
    'a set id of 65 characters': identifier(SET, SET_SCHEME.uniqueId, '2.'.padEnd(65, '1')),
    'a patient id without authority': identifier(SET, SET_SCHEME.patientId, 'X110571344'),
    'a patient id with a namespace': (xml) => xml.replaceAll('^^^&amp;', '^^^KVNR&amp;'),
    'a patient id with a type code': (xml) => xml.replaceAll('&amp;ISO', '&amp;ISO^PI'),
    'an author without a family name': authorSlot('authorPerson', '^^Toni'),
    'an author with an authority but no id': authorSlot('authorPerson', '^Probe^^^^^^^&amp;2.999&amp;ISO'),
    'an institution without a name': authorSlot('authorInstitution', '^^^^^^^^^2.999'),
    'an institution whose id is no OID': authorSlot('authorInstitution', 'Apotheek^^^^^^^^^ABC'),
    'an institution with a type': authorSlot('authorInstitution', 'Apotheek^L'),
    'a role with a display name': authorSlot('authorRole', '2262^Pharmacist'),
    'a bare telephone number': authorSlot('authorTelecommunication', '+31701234567'),
    'an author with a code': withAttribute(SET, SET_SCHEME.author, 'nodeRepresentation', 'x'),
    'an empty author': changed(SET, SET_SCHEME.author, (source) => source.replace(/>.*/s, '/>')),
    'an unknown association': set('Association', 'associationType', 'urn:other'),
    'an association to nothing': set('Association', 'targetObject', 'other'),
    'no SubmissionSetStatus': remove('Association/Slot'),
    'two SubmissionSetStatus values': double('Association/Slot/ValueList/Value'),
    'an id used twice': double('Association'),
    'limited metadata': after(
      `${ENTRY}/Classification`,
      '<rim:Classification id="l" classifiedObject="x" classificationNode="urn:uuid:ab9b591b-83ab-4d03-8f5d-f93b1fb92e85"/>',
    ),
    'an on-demand entry': set(ENTRY, 'objectType', 'urn:uuid:34268e47-fdf5-41a6-ba33-82133c465248'),
    'an entry of no type, with a nullFlavor': both(set(ENTRY, 'objectType'), set(ENTRY, 'nullFlavor', 'NI')),
    'an empty mimeType': set(ENTRY, 'mimeType', ''),
    'a mimeType with a charset': set(ENTRY, 'mimeType', 'text/xml; charset=UTF-8'),
    ...Object.fromEntries(
      ['creationTime', 'languageCode', 'sourcePatientId'].map((name) => [`no ${name}`, without(ENTRY, name)]),
    ),
    ...Object.fromEntries(
      [...CODES, 'patientId', 'uniqueId'].map((name) => [
        `an entry without ${name}`,
        without(ENTRY, ENTRY_SCHEME[name]),
      ]),
    ),
    'two class codes': twice(ENTRY, ENTRY_SCHEME.classCode),
    'two format codes': twice(ENTRY, ENTRY_SCHEME.formatCode),
    'an empty code': withAttribute(ENTRY, ENTRY_SCHEME.typeCode, 'nodeRepresentation', ''),
    'a code of another object': withAttribute(ENTRY, ENTRY_SCHEME.typeCode, 'classifiedObject', 'other'),
    'a code without its scheme': without(ENTRY, 'codingScheme'),
    'a slot twice': twice(ENTRY, 'languageCode'),
    'a slot without a name': slot(ENTRY, '', 'x'),
    'a value of 257 characters': slot(ENTRY, 'urn:example:note', 'x'.repeat(257)),
    'two creation times': slot(ENTRY, 'creationTime', '2026', '2025'),
    'month 13': slot(ENTRY, 'creationTime', '20261301'),
    'hour 24': slot(ENTRY, 'creationTime', '20260101240000'),
    'a padded time': slot(ENTRY, 'creationTime', ' 2026 '),
    'a service that ends before it starts': both(
      slot(ENTRY, 'serviceStartTime', '2026'),
      slot(ENTRY, 'serviceStopTime', '2025'),
    ),
    'a language with an underscore': slot(ENTRY, 'languageCode', 'nl_NL'),
    'a short hash': slot(ENTRY, 'hash', 'abc'),
    'a negative size': slot(ENTRY, 'size', '-1'),
    'a repository that is no OID': slot(ENTRY, 'repositoryUniqueId', 'here'),
    'a nameless authenticator': slot(ENTRY, 'legalAuthenticator', '^^Toni'),
    'a URI with a space': slot(ENTRY, 'URI', 'a b'),
    'patient details that are no PID field': slot(ENTRY, 'sourcePatientInfo', 'Toni Probe'),
    'the field PID-19': slot(ENTRY, 'sourcePatientInfo', 'PID-19|1'),
    'a reference without its type': slot(ENTRY, 'urn:ihe:iti:xds:2013:referenceIdList', '1^^^&amp;2.999&amp;ISO'),
    'a title of 129 characters': set(`${ENTRY}/Name/LocalizedString`, 'value', 'x'.repeat(129)),
    'a title in Latin-1': set(`${ENTRY}/Name/LocalizedString`, 'charset', 'ISO-8859-1'),
    'a uniqueId with a space': identifier(ENTRY, ENTRY_SCHEME.uniqueId, '2.999^a b'),
    'a uniqueId of 129 characters': identifier(ENTRY, ENTRY_SCHEME.uniqueId, '2.999^'.padEnd(129, 'x')),
  },
  XDSPatientIdDoesNotMatch: {
    'another patient in the entry': identifier(ENTRY, ENTRY_SCHEME.patientId, STRANGER),
    'another patient in the set': identifier(SET, SET_SCHEME.patientId, STRANGER),
  },
  XDSRepositoryDuplicateUniqueIdInMessage: {
    'one uniqueId for entry and set': sameUniqueIds,
    'one uniqueId for two entries': secondEntry(),
  },
  XDSMissingDocument: { 'no document': remove('Document'), 'a document of another id': set('Document', 'id', 'other') },
  XDSMissingDocumentMetadata: {
    'a document without an entry': rewrite('Document', (source) => source + source.replace(/ id="/, '$&other')),
  },
  4202: { 'no format code': without(ENTRY, ENTRY_SCHEME.formatCode) },
};

/** By error code: what IPF's validator lets pass, as it reads no document and knows nothing of eHDSI. */
export const UNFIT_SUBMISSIONS = {
  XDSRepositoryMetadataError: {
    'a wrong hash': slot(ENTRY, 'hash', '0'.repeat(40)),
    'a wrong size': slot(ENTRY, 'size', '12'),
    'size 0': slot(ENTRY, 'size', '0'),
    'a wrong hash in the second entry': secondEntry((copy) =>
      ownUniqueId(copy).replace(/>[\da-f]{40}</, `>${'0'.repeat(40)}<`),
    ),
  },
  XDSRegistryMetadataError: {
    '30 February': slot(ENTRY, 'creationTime', '20260230'),
    'no association': remove('Association'),
    'an association from another object': set('Association', 'sourceObject', 'other'),
    'a second patient id in the entry': twice(ENTRY, ENTRY_SCHEME.patientId),
  },
  XDSPatientIdDoesNotMatch: {
    'another patient in both entry and set': both(
      identifier(ENTRY, ENTRY_SCHEME.patientId, STRANGER),
      identifier(SET, SET_SCHEME.patientId, STRANGER),
    ),
    'another patient in PID-3': slot(ENTRY, 'sourcePatientInfo', `PID-3|${STRANGER}`),
  },
  ERROR_ED_GENERIC: {
    'another sourcePatientId': slot(ENTRY, 'sourcePatientId', STRANGER),
    'another patient in the CDA': inDocument(set('patientRole/id', 'extension', 'X990000022')),
    'a second patient in the CDA': inDocument(
      rewrite('recordTarget', (source) => source + source.replace(/extension="[^"]*"/, 'extension="X990000022"')),
    ),
  },
  ERROR_ED_INCORRECT_FORMATTING: {
    'a document that is no XML': inDocument(() => 'dispensed'),
    'a summary as document': inDocument(swap('code="60593-1"', 'code="60591-5"')),
    'a discard as dispensation': inDocument(swap('code="60593-1"', 'code="DISCARD-60593-1"')),
    'two supplies': inDocument(double('entry')),
    'no packs': inDocument(set('supply/quantity', 'value', '0')),
  },
  XDSMissingDocumentMetadata: { 'two documents of one id': double('Document') },
  4202: {
    'an unknown format': swap('urn:epSOS:ep:dis:2010', 'urn:other'),
    'a dispensation and a discard': secondEntry((copy) =>
      ownUniqueId(copy).replace('urn:epSOS:ep:dis:2010', 'urn:eHDSI:ed:discard:2020'),
    ),
  },
};

/** What is unusual but right. */
export const SOUND_SUBMISSIONS = {
  'no hash and no size': inDocument((document) => document),
  'a hash in capitals': (xml) => xml.replace(/>[\da-f]{40}</, (hash) => hash.toUpperCase()),
  'a day as creation time': slot(ENTRY, 'creationTime', '20240229'),
  'a service within one year': both(
    slot(ENTRY, 'serviceStartTime', '20260501'),
    slot(ENTRY, 'serviceStopTime', '2026'),
  ),
  'two confidentiality codes': twice(ENTRY, ENTRY_SCHEME.confidentiality),
  'a slot of its own': slot(ENTRY, 'urn:example:note', 'x'.repeat(256)),
  'a reference': slot(
    ENTRY,
    'urn:ihe:iti:xds:2013:referenceIdList',
    '1^^^&amp;2.999&amp;ISO^urn:ihe:iti:xds:2013:order',
  ),
  'an id of another authority in PID-3': slot(ENTRY, 'sourcePatientInfo', 'PID-3|1^^^&amp;2.999&amp;ISO'),
  'an author with an id': authorSlot('authorPerson', '7^Probe^Toni^^^^^^&amp;2.999&amp;ISO'),
  "OpenNCP's form of an author": authorSlot('authorPerson', 'Toni Probe^^^&amp;2.999:7&amp;ISO'),
  'an institution with an id': authorSlot('authorInstitution', 'Apotheek^^^^^&amp;2.999&amp;ISO^^^^ABC'),
  'an e-mail address': authorSlot('authorTelecommunication', '^^Internet^toni@example.org'),
  'a telephone number': authorSlot('authorTelecommunication', '^^PH^^31^70^123'),
  'a recipient': slot(SET, 'intendedRecipient', 'Apotheek|^Probe'),
  'no author': without(SET, SET_SCHEME.author),
  'an id of its own in the CDA': inDocument(set('patientRole/id', 'root', '2.999.1')),
  'base64 in lines': (xml) => setText('Document', parseXml(xml).value('Document').replace(/.{76}/g, '$&\n'))(xml),
};

/** `[what is wrong, error code, edit]` */
export function rowsOf(table) {
  return Object.entries(table).flatMap(([code, edits]) =>
    Object.entries(edits).map(([name, edit]) => [name, code, edit]),
  );
}
