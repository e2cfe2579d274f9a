import { el, type XmlNode } from '../../../../xml/build.ts';
import { SYSTEM } from '../../../model/code-systems.ts';
import type { Period } from '../../../model/values.ts';
import { fixedCode } from '../coded.ts';
import type { CdaContext } from '../context.ts';
import { entryId } from '../identifiers.ts';
import { templateIds } from '../templates.ts';
import { interval, statusCode } from '../values.ts';

/** The act that holds an allergy or a problem for as long as it matters. */
export function concern(
  templates: string[],
  period: Period,
  ended: boolean,
  finding: XmlNode,
  context: CdaContext,
): XmlNode {
  return el(
    'act',
    { classCode: 'ACT', moodCode: 'EVN' },
    templateIds(...templates),
    entryId(context),
    fixedCode('code', SYSTEM.actClass, 'CONC', context),
    statusCode(ended ? 'completed' : 'active'),
    interval(ended ? period : { low: period.low }, ended),
    el('entryRelationship', { typeCode: 'SUBJ', inversionInd: false }, finding),
  );
}
