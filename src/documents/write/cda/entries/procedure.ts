import { type Content, el, type XmlNode } from '../../../../xml/build.ts';
import { SYSTEM } from '../../../model/code-systems.ts';
import type { Procedure } from '../../../model/entries.ts';
import { conceptText } from '../../narrative/words.ts';
import { fixedCode, transcoded } from '../coded.ts';
import type { CdaContext } from '../context.ts';
import { entryId } from '../identifiers.ts';
import { textReference } from '../narrative.ts';
import { ehdsi, templateIds } from '../templates.ts';
import { pointOrInterval, statusCode } from '../values.ts';

function procedure(...content: Content[]): XmlNode {
  return el('procedure', { classCode: 'PROC', moodCode: 'EVN' }, templateIds(ehdsi('3.26')), content);
}

export function procedureEntry(entry: Procedure, context: CdaContext): XmlNode | [] {
  const { status } = entry;
  // The template forbids negationInd, and receivers such as OpenNCP list a procedure whatever its status.
  if (entry.negated || status === 'cancelled') return context.skipNegated(conceptText(entry.procedure));
  return procedure(
    entryId(context, entry.id),
    transcoded('code', entry.procedure, ['procedure'], context),
    textReference(entry, context),
    status === 'unknown' ? el('statusCode', { nullFlavor: 'UNK' }) : statusCode(status),
    pointOrInterval(entry.period),
    entry.bodySite && transcoded('targetSiteCode', entry.bodySite, ['body-site'], context),
  );
}

export function absentProcedures(absence: string, subject: object, context: CdaContext): XmlNode {
  return procedure(
    entryId(context),
    fixedCode('code', SYSTEM.absentUnknown, absence, context),
    textReference(subject, context),
    statusCode('completed'),
    el('effectiveTime', { nullFlavor: 'NA' }),
  );
}
