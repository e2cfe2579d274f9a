import { type Content, el, type XmlNode } from '../../../../xml/build.ts';
import { SYSTEM } from '../../../model/code-systems.ts';
import type { Observation } from '../../../model/entries.ts';
import { fixedCode, transcoded } from '../coded.ts';
import type { CdaContext } from '../context.ts';
import { ehdsi, pcc } from '../templates.ts';
import { point } from '../values.ts';
import { finding, measurementsOf, plainFinding, SIMPLE_OBSERVATION } from './findings.ts';
import { observedValue } from './observed-value.ts';

const STATUS = '82810-3';
const OUTCOME_DATE = '93857-1';

/** A due date goes inside its status. What eHDSI has no template for stays plain. */
export function pregnancyEntries(entries: readonly Observation[], context: CdaContext): XmlNode[] {
  const all = entries.flatMap(measurementsOf);
  const { terminology } = context.options;
  const isStatus = (one: Observation): boolean => hasLoinc(one, STATUS) && (!one.value || one.value.kind === 'concept');
  const isDueDate = (one: Observation): boolean =>
    one.value?.kind === 'time' && !!terminology.transcode(one.code.codings, ['due-date']);
  const statuses = all.filter(isStatus);
  const nested = new Set(statuses.flatMap(({ members }) => members.filter(isDueDate)));
  const loose = all.filter((one) => isDueDate(one) && !nested.has(one));
  // With several statuses it is not known which one a due date belongs to.
  const adopted = new Set(statuses.length === 1 ? loose : []);

  return all.flatMap((one) => {
    if (nested.has(one) || adopted.has(one)) return [];
    if (isStatus(one)) return status(one, [...one.members.filter(isDueDate), ...adopted], context);
    if (isDueDate(one)) return dueDate(one, context);
    if (one.value?.kind === 'time' && hasLoinc(one, OUTCOME_DATE)) {
      return dated(one, [ehdsi('3.47')], fixedCode('code', SYSTEM.loinc, OUTCOME_DATE, context), context);
    }
    if (one.value?.kind === 'integer' && terminology.transcode(one.code.codings, ['pregnancy-outcome'])) {
      return dated(one, [ehdsi('3.46')], transcoded('code', one.code, ['pregnancy-outcome'], context), context);
    }
    return plainFinding(one, one, [], context);
  });
}

function hasLoinc({ code }: Observation, loinc: string): boolean {
  return code.codings.some((coding) => coding.system === SYSTEM.loinc && coding.code === loinc);
}

function dated(entry: Observation, templates: string[], code: XmlNode, context: CdaContext, value?: Content): XmlNode {
  const time = point('effectiveTime', entry.period.low);
  return finding(entry, templates, code, context, time, value ?? observedValue(entry.value, context));
}

function status(entry: Observation, dueDates: Observation[], context: CdaContext): XmlNode {
  const state = entry.value?.kind === 'concept' ? entry.value.concept : undefined;
  return dated(entry, [ehdsi('3.45')], fixedCode('code', SYSTEM.loinc, STATUS, context), context, [
    transcoded('value', state, ['pregnancy-status'], context, 'CE'),
    dueDates.map((one) => el('entryRelationship', { typeCode: 'COMP' }, dueDate(one, context))),
  ]);
}

function dueDate(entry: Observation, context: CdaContext): XmlNode {
  const templates = [ehdsi('3.24'), ...SIMPLE_OBSERVATION, pcc('4.13.5')];
  return dated(entry, templates, transcoded('code', entry.code, ['due-date'], context), context);
}
