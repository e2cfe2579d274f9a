/** Single defects for the IPS guide's example bundles, across the kinds that a validator has to know. Model-labelled. */

const of = (bundle, type) => bundle.entry.find(({ resource }) => resource.resourceType === type).resource;
const urlOf = (bundle, type) => bundle.entry.find(({ resource }) => resource.resourceType === type).fullUrl;
const section = (bundle, code) => of(bundle, 'Composition').section.find((one) => one.code.coding[0].code === code);
const [PROBLEMS, ALLERGIES, MEDICATION] = ['11450-4', '48765-2', '10160-0'];
const IPS = 'http://hl7.org/fhir/uv/ips/StructureDefinition';

/** Sets members of the first resource of a type. `undefined` removes one. */
const set = (type, members) => (bundle) => Object.assign(type === 'Bundle' ? bundle : of(bundle, type), members);
const drop = (type, name) => set(type, { [name]: undefined });
const claiming = (type, change) => (bundle) => {
  of(bundle, type).meta = { profile: [`${IPS}/${type}-uv-ips`] };
  change(bundle);
};
const dropSection = (code) => (bundle) => {
  const composition = of(bundle, 'Composition');
  composition.section = composition.section.filter((one) => one !== section(bundle, code));
};
const coded = (system, code) => ({ coding: [{ system, code }] });

export const MUTATIONS: Record<string, Record<string, (bundle) => unknown>> = {
  'base cardinality': {
    'no Composition.status': drop('Composition', 'status'),
    'no Composition.author': drop('Composition', 'author'),
    'no Composition.title': drop('Composition', 'title'),
    'no Condition.subject': drop('Condition', 'subject'),
    'no MedicationStatement.status': drop('MedicationStatement', 'status'),
    'two genders': set('Patient', { gender: ['female', 'male'] }),
    'two types of onset': set('Condition', { onsetDateTime: '2015', onsetString: 'as a child' }),
  },
  'profile cardinality': {
    'no Bundle.timestamp': drop('Bundle', 'timestamp'),
    'no Bundle.identifier': drop('Bundle', 'identifier'),
    'no Composition.subject': drop('Composition', 'subject'),
    'no Patient.name': drop('Patient', 'name'),
    'no Patient.birthDate': drop('Patient', 'birthDate'),
    'no section title': (bundle) => delete section(bundle, PROBLEMS).title,
    'no section text': (bundle) => delete section(bundle, ALLERGIES).text,
    'no code in a Condition that claims IPS': claiming('Condition', drop('Condition', 'code')),
    'no name in a Practitioner that claims IPS': claiming('Practitioner', drop('Practitioner', 'name')),
    'no code in a Medication that claims IPS': claiming('Medication', drop('Medication', 'code')),
    'no code in an AllergyIntolerance that claims nothing': drop('AllergyIntolerance', 'code'),
    'an entry with search': (bundle) => Object.assign(bundle.entry[1], { search: { mode: 'match' } }),
  },
  types: {
    'a German date': set('Patient', { birthDate: '01.05.1972' }),
    'the 30th of February': set('Patient', { birthDate: '1972-02-30' }),
    'a boolean as text': set('Patient', { active: 'yes' }),
    'a time without zone': set('Composition', { date: '2020-12-11T14:30:00' }),
    'a date as an instant': set('Bundle', { timestamp: '2020-12-11' }),
    'a name as text': set('Patient', { name: ['Martha'] }),
    'a name that is no list': set('Patient', { name: { family: 'Muster' } }),
    'a number as title': set('Composition', { title: 7 }),
    'an id with a blank': set('Bundle', { id: 'a b' }),
    'an empty string': set('Composition', { title: '' }),
    'a type that the choice lacks': set('Patient', { deceasedString: 'no' }),
    'an unknown element': set('Patient', { shoeSize: 38 }),
    'an unknown resource type': set('Organization', { resourceType: 'Organisation' }),
    'an empty element': set('Patient', { maritalStatus: {} }),
  },
  'fixed values and patterns': {
    'a collection': set('Bundle', { type: 'collection' }),
    'another document type': set('Composition', { type: coded('http://loinc.org', '11488-4') }),
    'the document type in another system': set('Composition', { type: coded('http://snomed.info/sct', '60591-5') }),
  },
  slices: {
    'no problem section': dropSection(PROBLEMS),
    'no allergy section': dropSection(ALLERGIES),
    'no medication section': dropSection(MEDICATION),
    'two problem sections': (bundle) => of(bundle, 'Composition').section.push(section(bundle, PROBLEMS)),
    'a section with another code': (bundle) =>
      Object.assign(section(bundle, MEDICATION).code.coding[0], { code: '10183-2' }),
    'two patients': (bundle) => {
      const id = '0c3151bd-1cbf-4d64-b04d-cd9187a4c6e0';
      bundle.entry.push({ fullUrl: `urn:uuid:${id}`, resource: { ...of(bundle, 'Patient'), id } });
    },
  },
  invariants: {
    'bdl-11, the Composition last': (bundle) => bundle.entry.reverse(),
    'bdl-7, one fullUrl twice': (bundle) => bundle.entry.push(bundle.entry.at(-1)),
    'bdl-9, an identifier without system': (bundle) => delete bundle.identifier.system,
    'bdl-1, a total': set('Bundle', { total: 3 }),
    'per-1, an end before the start': set('MedicationStatement', {
      effectiveDateTime: undefined,
      _effectiveDateTime: undefined,
      effectivePeriod: { start: '2020-03-01', end: '2019-03-01' },
    }),
    'ait-1, no clinical status': drop('AllergyIntolerance', 'clinicalStatus'),
    'con-4, abated but active': set('Condition', {
      clinicalStatus: coded('http://terminology.hl7.org/CodeSystem/condition-clinical', 'active'),
      abatementDateTime: '2019',
    }),
    'cpt-2, a telecom without system': set('Patient', { telecom: [{ value: '+31 555 0100' }] }),
    'cmp-2, entries and a reason for none': (bundle) =>
      Object.assign(section(bundle, PROBLEMS), {
        emptyReason: coded('http://terminology.hl7.org/CodeSystem/list-empty-reason', 'unavailable'),
      }),
    'ips-pat-1, a name without parts': set('Patient', { name: [{ use: 'official' }] }),
    'ips-comp-1, neither entries nor a reason': (bundle) => delete section(bundle, ALLERGIES).entry,
    'ext-1, an extension without content': set('Patient', {
      extension: [{ url: 'http://hl7.org/fhir/StructureDefinition/patient-birthPlace' }],
    }),
    'txt-1, a script': (bundle) =>
      Object.assign(section(bundle, PROBLEMS).text, {
        div: '<div xmlns="http://www.w3.org/1999/xhtml">Problems<script>1</script></div>',
      }),
  },
  bindings: {
    'an unknown gender': set('Patient', { gender: 'woman' }),
    'an unknown document status': set('Composition', { status: 'done' }),
    'an unknown criticality': set('AllergyIntolerance', { criticality: 'extreme' }),
    'an unknown clinical status': set('Condition', {
      clinicalStatus: coded('http://terminology.hl7.org/CodeSystem/condition-clinical', 'ongoing'),
    }),
    'a verification status of another system': set('AllergyIntolerance', {
      verificationStatus: coded('http://terminology.hl7.org/CodeSystem/condition-ver-status', 'confirmed'),
    }),
    'an unknown use of a name': set('Patient', { name: [{ use: 'legal', family: 'Muster' }] }),
    'a unit that is no UCUM': set('MedicationStatement', {
      dosage: [{ doseAndRate: [{ doseQuantity: { value: 1, system: 'http://unitsofmeasure.org', code: 'tablets' } }] }],
    }),
    'an unknown language': set('Patient', { language: 'nonsense-tongue' }),
  },
  'references and extensions': {
    'a section entry that is not there': (bundle) =>
      Object.assign(section(bundle, PROBLEMS).entry[0], { reference: 'urn:uuid:7d1f0a52-3f0e-4b7a-9d55-0a6b1c2d3e4f' }),
    'an organisation as the subject': (bundle) =>
      set('Composition', { subject: { reference: urlOf(bundle, 'Organization') } })(bundle),
    'a medication in the problem section': (bundle) =>
      section(bundle, PROBLEMS).entry.push({ reference: urlOf(bundle, 'MedicationStatement') }),
    'an entry without fullUrl': (bundle) => delete bundle.entry[0].fullUrl,
    'an entry that nothing refers to': (bundle) =>
      bundle.entry.push({
        fullUrl: 'urn:uuid:5b0c7a1e-64d2-4c0f-8f3b-2e9a7c1d4b60',
        resource: { resourceType: 'Organization', name: 'Nowhere Clinic' },
      }),
    'an extension with a value of another type': set('Patient', {
      extension: [{ url: 'http://hl7.org/fhir/StructureDefinition/patient-birthPlace', valueString: 'Dordrecht' }],
    }),
    'an extension in the wrong place': set('Condition', {
      extension: [
        { url: 'http://hl7.org/fhir/StructureDefinition/patient-birthPlace', valueAddress: { city: 'Lyon' } },
      ],
    }),
  },
};
