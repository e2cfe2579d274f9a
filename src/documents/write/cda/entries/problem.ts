import { el, type XmlNode } from '../../../../xml/build.ts';
import { SYSTEM } from '../../../model/code-systems.ts';
import { type ClinicalStatus, isRuledOut, type Problem } from '../../../model/entries.ts';
import { fixedCode, transcoded } from '../coded.ts';
import type { CdaContext } from '../context.ts';
import { entryId } from '../identifiers.ts';
import { ccd, ehdsi } from '../templates.ts';
import { interval } from '../values.ts';
import { concern } from './concern.ts';
import { observation, problemType, REFERS_TO, SUBJECT_OF, severity } from './observation.ts';

const CONCERN = [ehdsi('3.15'), ccd('27')];
const STATUSES = { active: '55561003', inactive: '73425007', resolved: '413322009' };

export function problemEntry(problem: Problem, isPast: boolean, context: CdaContext): XmlNode {
  const { period, status, certainty, bodySite } = problem;
  const id = entryId(context, problem.id);
  const negated = isRuledOut(problem);
  const finding = observation(
    { templates: [ehdsi('3.7')], negated, id, code: problemType(context), subject: problem },
    context,
    interval(period, status === 'resolved'),
    transcoded('value', problem.condition, ['illness', 'rare-disease'], context, 'CD'),
    bodySite && transcoded('targetSiteCode', bodySite, ['body-site'], context),
    problem.severity && severity(problem.severity, problem, context),
    certainty && certaintyOf(problem, certainty, context),
    status && !negated && statusOf(problem, status, context),
  );
  return concern(
    CONCERN,
    period,
    isPast || negated || status === 'resolved' || status === 'inactive',
    finding,
    context,
  );
}

function certaintyOf(subject: Problem, certainty: string, context: CdaContext): XmlNode {
  const parts = { templates: [ehdsi('3.49')], code: fixedCode('code', SYSTEM.loinc, '66455-7', context), subject };
  const value = fixedCode('value', SYSTEM.conditionCertainty, certainty, context, 'CE');
  return el('entryRelationship', SUBJECT_OF, observation(parts, context, value));
}

function statusOf(subject: Problem, status: ClinicalStatus, context: CdaContext): XmlNode {
  const templates = [ehdsi('3.9'), ccd('57'), ccd('50')];
  const parts = { templates, code: fixedCode('code', SYSTEM.loinc, '33999-4', context), subject };
  const value = fixedCode('value', SYSTEM.snomed, STATUSES[status], context, 'CE');
  return el('entryRelationship', REFERS_TO, observation(parts, context, value));
}

export function absentProblems(absence: string, subject: object, context: CdaContext): XmlNode {
  const finding = observation(
    { templates: [ehdsi('3.7')], id: entryId(context), code: problemType(context), subject },
    context,
    interval({}),
    fixedCode('value', SYSTEM.absentUnknown, absence, context, 'CD'),
  );
  return concern(CONCERN, {}, false, finding, context);
}
