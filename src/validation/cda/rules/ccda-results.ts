import { SYSTEM } from '../../../documents/model/code-systems.ts';
import { each, has, type Rule, xsiType } from '../../../xml/checks.ts';
import { identifier, statement, status } from '../datatypes.ts';
import type { Cda } from '../document.ts';
import { ccda, templates } from '../templates.ts';
import { codeOrNull, codes, fixedCode, from } from '../value-sets.ts';

const identified = has('id', '1..* R', identifier);
const resultStatus = has(
  'statusCode',
  '1..1 R',
  status('aborted', 'active', 'cancelled', 'completed', 'held', 'suspended'),
);
const valueType = xsiType('PQ', 'IVL_PQ', 'CD', 'SC', 'ST', 'INT', 'REAL', 'RTO_PQ_PQ', 'ED', 'TS', 'IVL_TS');

export const CCDA_RESULT_RULES: readonly Rule<Cda>[] = [
  {
    id: 'CCDA-44',
    on: (cda) => cda.sectionsOf([ccda('2.3.1')], '30954-2'),
    checks: [templates(ccda('2.3.1')), has('code', '1..1 M', fixedCode(SYSTEM.loinc, '30954-2'))],
  },
  {
    id: 'CCDA-45',
    on: (cda) => cda.withTemplate('organizer', ccda('4.1')),
    checks: [statement(['BATTERY', 'CLUSTER'], 'EVN'), identified, has('code', '1..1 R', codeOrNull), resultStatus],
  },
  {
    id: 'CCDA-46',
    on: (cda) => cda.withTemplate('observation', ccda('4.2')),
    checks: [
      statement('OBS', 'EVN'),
      identified,
      has('code', '1..1 R', from([codes(SYSTEM.loinc)])),
      resultStatus,
      has('effectiveTime', '1..1 R'),
      has('value', '1..1 R'),
    ],
  },
  {
    id: 'CCDA-47',
    on: (cda) => cda.withTemplate('observation', ccda('4.2')),
    checks: [
      each('value', valueType),
      each('interpretationCode', from([codes(SYSTEM.observationInterpretation)])),
      each('referenceRange/observationRange', has('text', '1..1 R')),
    ],
  },
];
