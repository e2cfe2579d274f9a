import { type Content, el, type XmlNode } from '../../../../xml/build.ts';
import { SYSTEM } from '../../../model/code-systems.ts';
import type { Observation } from '../../../model/entries.ts';
import { SECTION_LOINC } from '../../../model/summary.ts';
import { withMembers } from '../../narrative/sections.ts';
import { asCoded, codable, fixedCode, pivotCoding, transcoded } from '../coded.ts';
import type { CdaContext } from '../context.ts';
import { entryId } from '../identifiers.ts';
import { ccd, ehdsi, pcc, templateIds } from '../templates.ts';
import { interval, point, pointOrInterval, statusCode, ucumUnit } from '../values.ts';
import { observation } from './observation.ts';
import { observedValue } from './observed-value.ts';

export const SIMPLE_OBSERVATION = [ehdsi('3.20'), pcc('4.13')];

export function finding(
  entry: Observation,
  templates: string[],
  code: XmlNode,
  context: CdaContext,
  ...rest: Content[]
): XmlNode {
  const parts = { templates, negated: entry.negated, id: entryId(context, entry.id), code, subject: entry };
  return observation(parts, context, rest);
}

/** The observations in a panel that say something themselves, each with its own time or else the panel's. */
export function measurementsOf(panel: Observation): Observation[] {
  return withMembers(panel).filter(({ value, members }) => value || members.length === 0);
}

function timeOf(entry: Observation, panel: Observation): Observation['period'] {
  return entry.period.low || entry.period.high ? entry.period : panel.period;
}

/** An observation in the source's own codes, with all that the model knows of it. */
export function plainFinding(
  entry: Observation,
  panel: Observation,
  templates: string[],
  context: CdaContext,
): XmlNode {
  const range = entry.referenceRange;
  return finding(
    entry,
    templates,
    asCoded('code', entry.code, context),
    context,
    pointOrInterval(timeOf(entry, panel)),
    observedValue(entry.value, context),
    entry.interpretation && asCoded('interpretationCode', entry.interpretation, context),
    range && el('referenceRange', el('observationRange', el('text', range), el('value', { 'xsi:type': 'ST' }, range))),
  );
}

function organizer(
  classCode: string,
  templates: string[],
  code: XmlNode,
  panel: Observation,
  members: XmlNode[],
  context: CdaContext,
): XmlNode {
  return el(
    'organizer',
    { classCode, moodCode: 'EVN' },
    templateIds(...templates),
    entryId(context, measurementsOf(panel).includes(panel) ? undefined : panel.id),
    code,
    statusCode('completed'),
    point('effectiveTime', panel.period.low ?? panel.period.high),
    members.map((member) => el('component', member)),
  );
}

export function resultEntry(result: Observation, context: CdaContext): XmlNode {
  const { value, members } = result;
  if (
    value?.kind === 'concept' &&
    members.length === 0 &&
    pivotCoding(value.concept, ['blood-group'], context) &&
    isBloodGroup(result)
  ) {
    const code = fixedCode('code', SYSTEM.loinc, '34530-6', context);
    const group = transcoded('value', value.concept, ['blood-group'], context, 'CE');
    return finding(
      result,
      [ehdsi('3.25'), ...SIMPLE_OBSERVATION],
      code,
      context,
      pointOrInterval(result.period),
      group,
    );
  }
  // The templates demand a code, so a result that has only words does not claim them.
  const isCoded = (one: Observation): boolean => codable(one.code).length > 0;
  const measurements = measurementsOf(result);
  const findings = measurements.map((one) =>
    plainFinding(one, result, isCoded(one) ? [ehdsi('3.43'), pcc('4.13')] : [], context),
  );
  const templates = measurements.some(isCoded) ? [ehdsi('3.42')] : [];
  return organizer('BATTERY', templates, asCoded('code', result.code, context), result, findings, context);
}

/** The LOINC codes for the patient's own ABO and Rh group, as opposed to a donor's or a newborn's. */
function isBloodGroup({ code }: Observation): boolean {
  return code.codings.some(
    (coding) => coding.system === SYSTEM.loinc && ['34530-6', '882-1', '883-9'].includes(coding.code),
  );
}

/** eHDSI has a template for blood pressure only; other vital signs are plain observations beside it. */
export function vitalSignEntries(panel: Observation, context: CdaContext): XmlNode[] {
  const isPressure = ({ code, value }: Observation): boolean =>
    value?.kind === 'quantity' &&
    !value.comparator &&
    ucumUnit(value.quantity, context) === 'mm[Hg]' &&
    !!context.options.terminology.transcode(code.codings, ['blood-pressure']);
  const pressure = (one: Observation): XmlNode =>
    finding(
      one,
      [ehdsi('3.22'), ...SIMPLE_OBSERVATION, pcc('4.13.2'), ccd('31')],
      transcoded('code', one.code, ['blood-pressure'], context),
      context,
      point('effectiveTime', timeOf(one, panel).low),
      observedValue(one.value, context),
      one.interpretation && asCoded('interpretationCode', one.interpretation, context),
    );
  const measurements = measurementsOf(panel);
  const pressures = measurements.filter(isPressure).map(pressure);
  const others = measurements.filter((one) => !isPressure(one)).map((one) => plainFinding(one, panel, [], context));
  if (pressures.length === 0) return others;
  const templates = [ehdsi('3.21'), pcc('4.13.1'), ccd('32'), ccd('35')];
  const code = fixedCode('code', SYSTEM.snomed, '46680005', context);
  return [organizer('CLUSTER', templates, code, panel, pressures, context), ...others];
}

export function functionalStatusEntry(panel: Observation, context: CdaContext): XmlNode {
  const findings = measurementsOf(panel).map((one) => plainFinding(one, panel, [ehdsi('3.40'), pcc('4.13')], context));
  const isCodedPanel = panel.members.length > 0 && panel.code.codings.length > 0;
  const code = isCodedPanel
    ? asCoded('code', panel.code, context)
    : fixedCode('code', SYSTEM.loinc, SECTION_LOINC.functionalStatus, context);
  return organizer('CLUSTER', [ehdsi('3.39')], code, panel, findings, context);
}

/** The template allows no code outside its value set, not even a null one, so other facts are plain observations. */
export function socialHistoryEntries(panel: Observation, context: CdaContext): XmlNode[] {
  const templates = [ehdsi('3.23'), ...SIMPLE_OBSERVATION, pcc('4.13.4'), ccd('33')];
  return measurementsOf(panel).map((one) => {
    const code = transcoded('code', one.code, ['social-history'], context);
    if (code.attributes.nullFlavor) return plainFinding(one, panel, [], context);
    return finding(one, templates, code, context, interval(timeOf(one, panel)), observedValue(one.value, context));
  });
}
