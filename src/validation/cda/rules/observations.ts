/** The entries of a summary's optional sections, and the observations that qualify an allergy or a problem. */
import { SYSTEM } from '../../../documents/model/code-systems.ts';
import {
  all,
  attribute,
  type Check,
  each,
  form,
  has,
  optionalAttribute,
  type Rule,
  should,
  xsiType,
} from '../../../xml/checks.ts';
import { NUMBER } from '../../../xml/forms.ts';
import { identifier, interval, narrated, statement, status, timestamp } from '../datatypes.ts';
import type { Cda, EhdsiCda } from '../document.ts';
import { ccd, ehdsi, pcc, relationshipTo, templated, templates } from '../templates.ts';
import { type Codes, coded, codes, displayed, fixedCode, from } from '../value-sets.ts';

function template(id: string, name: string, suffix: string, ...checks: Check<Cda>[]): Rule<EhdsiCda> {
  return { id, on: (cda) => cda.codedRootFor('PS').flatMap(() => cda.withTemplate(name, ehdsi(suffix))), checks };
}

function observation(id: string, suffix: string, ...checks: Check<Cda>[]): Rule<EhdsiCda> {
  return template(id, 'observation', suffix, statement('OBS', 'EVN'), ...checks);
}

const SNOMED = [codes(SYSTEM.snomed)];
const IMMUNISATION_ACT_CODES = '1.3.5.1.4.1.19376.1.5.3.2';

const identified = has('id', '1..1 M', identifier);
const completed = (conformance: 'M' | 'R'): Check => has('statusCode', `1..1 ${conformance}`, status('completed'));
const loinc = (code: string): Check => has('code', '1..1 M', fixedCode(SYSTEM.loinc, code));
const displayedLoinc = (code: string): Check => has('code', '1..1 M', coded([codes(SYSTEM.loinc, code)]));
const timed = has('effectiveTime', '1..1 R', interval);
const instant = has('effectiveTime', '1..1 R', timestamp);
const valued = (...checks: Check[]): Check => has('value', '1..1 R', ...checks);
const count = attribute('value', form(/^[-+]?\d+$/, 'a whole number'));
const unqualified = all(
  ...['repeatNumber', 'interpretationCode', 'methodCode', 'targetSiteCode'].map((name) => has(name, '0..0')),
);

const components = (suffix: string): Check => has(templated('component/observation', ehdsi(suffix)), '1..* R');

function qualifier(suffix: string, code: string, values: Codes): Rule<EhdsiCda> {
  const value = has('value', '1..1 M', xsiType('CE'), from([values]));
  return observation('PS-QUALIFIER', suffix, loinc(code), has('text', '1..1 M'), completed('M'), value);
}

function links(suffix: string, typeCode: string, ...checks: Check[]): Check {
  return each(relationshipTo('observation', ehdsi(suffix)), attribute('typeCode', typeCode), ...checks);
}

const inverted = attribute('inversionInd', 'true');
const notInverted = optionalAttribute('inversionInd', 'false');

const vaccine = all(
  templates(ccd('53')),
  optionalAttribute('classCode', 'MANU'),
  has(
    'manufacturedMaterial',
    '1..1 R',
    optionalAttribute('classCode', 'MMAT'),
    optionalAttribute('determinerCode', 'KIND'),
    has('code', '1..1 R', from([...SNOMED, codes(SYSTEM.atc)]), has('originalText', '1..1 R')),
    has('name', '1..1 R'),
  ),
);

export const OBSERVATION_RULES: readonly Rule<EhdsiCda>[] = [
  template(
    'PS-IMMUNISATION',
    'substanceAdministration',
    '3.19',
    statement('SBADM', 'EVN'),
    identified,
    has('code', '1..1 M', coded([codes(IMMUNISATION_ACT_CODES, 'IMMUNIZ')])),
    narrated('R'),
    has('statusCode', '1..1 R', status('completed', 'cancelled')),
    timed,
    each('consumable', attribute('typeCode', 'CSM')),
    has(templated('consumable/manufacturedProduct', ehdsi('3.18')), '1..1 R', vaccine),
  ),
  template(
    'PS-IMMUNISATION',
    'substanceAdministration',
    '3.19',
    // Elsewhere this id is that of a reaction, as in 2021.
    each(
      templated('entryRelationship/observation', ehdsi('3.28')),
      optionalAttribute('classCode', 'OBS'),
      optionalAttribute('moodCode', 'EVN'),
      has('code', '1..1 R', fixedCode(SYSTEM.loinc, '30973-2')),
      completed('R'),
      valued(count),
    ),
  ),
  template(
    'PS-VITAL-SIGNS',
    'organizer',
    '3.21',
    statement('CLUSTER', 'EVN'),
    templates(pcc('4.13.1'), ccd('32'), ccd('35')),
    identified,
    has('code', '1..1 M', coded([codes(SYSTEM.snomed, '46680005')])),
    completed('M'),
    instant,
    components('3.22'),
  ),
  observation(
    'PS-VITAL-SIGNS',
    '3.22',
    templates(ehdsi('3.20'), pcc('4.13'), pcc('4.13.2'), ccd('31')),
    identified,
    has('code', '1..1 M', from([codes(SYSTEM.loinc, '8480-6', '8462-4')])),
    narrated('M'),
    completed('M'),
    instant,
    valued(attribute('value', NUMBER), attribute('unit', 'mm[Hg]')),
  ),
  observation(
    'PS-SOCIAL-HISTORY',
    '3.23',
    identified,
    // The template has a plain CD here, not eHDSI's type that demands a display name.
    has('code', '1..1 M', from(SNOMED), should(displayed)),
    narrated('M'),
    completed('R'),
    has('effectiveTime', '1..1 M', has('low', '1..1 R'), interval),
    valued(),
    unqualified,
  ),
  template(
    'PS-PREGNANCY',
    'section',
    '2.7',
    each('entry', attribute('typeCode')),
    each('entry/observation', links('3.24', 'COMP')),
  ),
  observation(
    'PS-PREGNANCY',
    '3.45',
    has('code', '0..1', coded([codes(SYSTEM.loinc, '82810-3')])),
    narrated('R'),
    completed('R'),
    timed,
    valued(xsiType('CE'), coded(SNOMED)),
  ),
  observation(
    'PS-PREGNANCY',
    '3.24',
    templates(ehdsi('3.20'), pcc('4.13'), pcc('4.13.5')),
    has('id', '1..1 R', identifier),
    has('code', '0..1', from([codes(SYSTEM.loinc, '11778-8', '11779-6', '11780-4')])),
    narrated('M'),
    completed('R'),
    timed,
    valued(timestamp),
    unqualified,
  ),
  observation(
    'PS-PREGNANCY',
    '3.46',
    has('code', '1..1 M', coded(SNOMED)),
    narrated('R'),
    completed('R'),
    has('value', '0..1', count),
  ),
  observation('PS-PREGNANCY', '3.47', displayedLoinc('93857-1'), narrated('R'), completed('R'), valued(timestamp)),
  observation(
    'PS-RESULT',
    '3.25',
    templates(ehdsi('3.20'), pcc('4.13')),
    identified,
    loinc('34530-6'),
    narrated('R'),
    completed('M'),
    timed,
    valued(xsiType('CE'), coded(SNOMED)),
  ),
  template(
    'PS-RESULT',
    'organizer',
    '3.42',
    attribute('classCode'),
    attribute('moodCode', 'EVN'),
    has('code', '1..1 R'),
    completed('M'),
    components('3.43'),
  ),
  observation(
    'PS-RESULT',
    '3.43',
    templates(pcc('4.13')),
    has('code', '1..1 M', attribute('code')),
    narrated('R'),
    completed('M'),
    timed,
    valued(),
    each('referenceRange', has('observationRange', '1..1 M', has('code', '0..0'), has('value', '1..1 M'))),
  ),
  template(
    'PS-FUNCTIONAL-STATUS',
    'organizer',
    '3.39',
    statement('CLUSTER', 'EVN'),
    identified,
    has('code', '1..1 M', attribute('code')),
    completed('M'),
    components('3.40'),
  ),
  observation(
    'PS-FUNCTIONAL-STATUS',
    '3.40',
    templates(pcc('4.13')),
    identified,
    has('code', '1..1 R'),
    narrated('R'),
    completed('M'),
    timed,
    valued(),
  ),
  observation(
    'PS-QUALIFIER',
    '3.41',
    templates(pcc('4.13')),
    identified,
    has('code', '1..1 M', from(SNOMED)),
    narrated('R'),
    completed('M'),
    timed,
  ),
  template('PS-QUALIFIER', 'observation', '3.17', links('3.33', 'SUBJ'), links('3.35', 'SUBJ'), links('3.34', 'REFR')),
  template(
    'PS-QUALIFIER',
    'observation',
    '3.7',
    ...['3.8', '3.49'].map((suffix) => links(suffix, 'SUBJ', inverted)),
    ...['3.9', '3.10'].map((suffix) => links(suffix, 'REFR', notInverted)),
  ),
  qualifier('3.33', '82606-5', codes(SYSTEM.allergyCriticality, 'low', 'high', 'unable-to-assess')),
  qualifier('3.35', '66455-7', codes(SYSTEM.allergyCertainty, 'unconfirmed', 'confirmed', 'refuted')),
  qualifier(
    '3.49',
    '66455-7',
    codes(SYSTEM.conditionCertainty, 'unconfirmed', 'provisional', 'differential', 'confirmed', 'refuted'),
  ),
  observation(
    'PS-QUALIFIER',
    '3.34',
    has('code', '1..1 R', fixedCode(SYSTEM.loinc, '33999-4')),
    narrated('M'),
    completed('M'),
    valued(xsiType('CE'), from([codes(SYSTEM.allergyStatus, 'active', 'inactive', 'resolved')])),
  ),
  observation(
    'PS-QUALIFIER',
    '3.8',
    has('code', '1..1 R', fixedCode(SYSTEM.actCode, 'SEV')),
    narrated('R'),
    completed('M'),
    has('value', '0..1', from(SNOMED)),
  ),
  observation(
    'PS-QUALIFIER',
    '3.9',
    templates(ccd('57'), ccd('50')),
    displayedLoinc('33999-4'),
    narrated('M'),
    completed('M'),
    valued(xsiType('CE'), coded(SNOMED)),
  ),
  observation(
    'PS-QUALIFIER',
    '3.10',
    displayedLoinc('11323-3'),
    narrated('M'),
    completed('M'),
    valued(xsiType('CE'), coded(SNOMED)),
  ),
];
