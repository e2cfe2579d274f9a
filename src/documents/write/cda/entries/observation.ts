import { type Content, el, type XmlNode } from '../../../../xml/build.ts';
import { SYSTEM } from '../../../model/code-systems.ts';
import type { Severity } from '../../../model/entries.ts';
import { SEVERITY_CODES } from '../../../model/entries.ts';
import { fixedCode } from '../coded.ts';
import type { CdaContext } from '../context.ts';
import { textReference } from '../narrative.ts';
import { ehdsi, templateIds } from '../templates.ts';
import { statusCode } from '../values.ts';

export const SUBJECT_OF = { typeCode: 'SUBJ', inversionInd: true };
export const REFERS_TO = { typeCode: 'REFR', inversionInd: false };

interface ObservationParts {
  templates: string[];
  negated?: boolean;
  id?: XmlNode;
  code: XmlNode;
  /** What the narrative tells of: the entry or concept that `text` points to. */
  subject: object;
}

/** A completed observation. `rest` begins at `effectiveTime`. */
export function observation(parts: ObservationParts, context: CdaContext, ...rest: Content[]): XmlNode {
  return el(
    'observation',
    { classCode: 'OBS', moodCode: 'EVN', negationInd: parts.negated || undefined },
    templateIds(...parts.templates),
    parts.id,
    parts.code,
    textReference(parts.subject, context),
    statusCode('completed'),
    rest,
  );
}

export function severity(level: Severity, subject: object, context: CdaContext): XmlNode {
  const parts = { templates: [ehdsi('3.8')], code: fixedCode('code', SYSTEM.actCode, 'SEV', context), subject };
  const value = fixedCode('value', SYSTEM.snomed, SEVERITY_CODES[level], context, 'CD');
  return el('entryRelationship', SUBJECT_OF, observation(parts, context, value));
}

/** The code of a finding about which no more is said than that it is a problem. */
export function problemType(context: CdaContext): XmlNode {
  return fixedCode('code', SYSTEM.snomed, '55607006', context);
}
