import { SYSTEM } from '../../../documents/model/code-systems.ts';
import {
  all,
  attribute,
  type Check,
  each,
  has,
  must,
  optionalAttribute,
  type Rule,
  type Selector,
  should,
  when,
  where,
  xsiType,
} from '../../../xml/checks.ts';
import { identifier, interval, narrated, statement, status } from '../datatypes.ts';
import type { EhdsiCda } from '../document.ts';
import { ccd, ehdsi, relationshipTo, templated, templates } from '../templates.ts';
import { coded, fixedCode, from, VALUE_SETS } from '../value-sets.ts';

const allergen = all(attribute('classCode', 'MMAT'), has('code', '1..1 R', coded(VALUE_SETS.allergen)));

const device = all(
  attribute('classCode', 'DEV'),
  attribute('determinerCode', 'INSTANCE'),
  has('code', '1..1 R', from(VALUE_SETS.device)),
);

function concern(observation: string, inversion: Check): Check {
  return all(
    statement('ACT', 'EVN'),
    has('code', '1..1 M', fixedCode(SYSTEM.actClass, 'CONC')),
    has(relationshipTo('observation', observation), '1..* R', attribute('typeCode', 'SUBJ'), inversion),
  );
}

const participants = (typeCode: string): Selector =>
  where('participant', `of type ${typeCode}`, (participant) => participant.attr('typeCode') === typeCode);

export const SUMMARY_ENTRY_RULES: readonly Rule<EhdsiCda>[] = [
  {
    id: 'PS-MEDICATION',
    on: (cda) => cda.medicationItems,
    checks: [
      statement('SBADM', ['EVN', 'INT']),
      has('id', '1..1 M', identifier),
      has('code', '0..1', coded(VALUE_SETS.medicationAct)),
      has('statusCode', '1..1 M', status('active', 'completed')),
      must(
        (item) => item.findAll('effectiveTime').length <= 2,
        'Keep only two <effectiveTime> in <substanceAdministration>: the period, then the frequency.',
      ),
      has(
        templated('consumable/manufacturedProduct', ehdsi('3.31')),
        '1..1 R',
        has(templated('manufacturedMaterial', ehdsi('3.32')), '1..1 R'),
      ),
    ],
  },
  {
    id: 'PS-ALLERGY',
    on: (cda) => cda.withTemplate('act', ehdsi('3.16')),
    checks: [concern(ehdsi('3.17'), attribute('inversionInd', 'false'))],
  },
  {
    id: 'PS-ALLERGY',
    on: (cda) => cda.withTemplate('observation', ehdsi('3.17')),
    checks: [
      statement('OBS', 'EVN'),
      has('code', '1..1 R', from(VALUE_SETS.adverseEvent)),
      narrated('R'),
      has('statusCode', '1..1 R', status('completed')),
      each('effectiveTime', interval),
      each('value', should(when((value) => value.attr('code'), from(VALUE_SETS.absentAllergy)))),
      each(relationshipTo('observation', ehdsi('3.44')), attribute('typeCode', 'MFST')),
      has(
        participants('CSM'),
        '0..1',
        has('participantRole', '1..1 R', attribute('classCode', 'MANU'), has('playingEntity', '1..1 R', allergen)),
      ),
    ],
  },
  {
    id: 'PS-PROBLEM',
    on: (cda) => cda.withTemplate('act', ehdsi('3.15')),
    checks: [
      should(templates(ccd('27'))),
      has('id', '1..* R', identifier),
      concern(ehdsi('3.7'), optionalAttribute('inversionInd', 'false')),
    ],
  },
  {
    id: 'PS-PROBLEM',
    on: (cda) => cda.withTemplate('observation', ehdsi('3.7')),
    checks: [
      statement('OBS', 'EVN'),
      has('id', '1..1 M', identifier),
      narrated('R'),
      has('statusCode', '0..1', status('completed')),
      each('effectiveTime', interval),
      should(has('code', '1..1 R', coded(VALUE_SETS.problemType)), has('value', '1..1 R', coded(VALUE_SETS.problem))),
    ],
  },
  {
    id: 'PS-PROCEDURE',
    on: (cda) => cda.withTemplate('procedure', ehdsi('3.26')),
    checks: [
      statement('PROC', ['EVN', 'INT']),
      has('id', '1..* R', identifier),
      has('code', '1..1 R', coded(VALUE_SETS.procedure)),
      narrated('R'),
      has('statusCode', '1..1 R', status('completed', 'active', 'aborted', 'cancelled')),
      has('effectiveTime', '1..1 R', interval),
    ],
  },
  {
    id: 'PS-DEVICE',
    on: (cda) => cda.withTemplate('supply', ehdsi('3.5')),
    checks: [
      statement('SPLY', 'EVN'),
      has('effectiveTime', '1..1 R', xsiType('IVL_TS'), has('low', '1..1 R'), interval),
      has(
        participants('DEV'),
        '1..* R',
        has('participantRole', '1..1 R', attribute('classCode', 'MANU'), has('playingDevice', '1..1 R', device)),
      ),
    ],
  },
];
