/** The checks that follow from country A's search mask. Each is made only where the mask has its field. */

import { areAlternatives, idFieldsOf, searchFor } from '../client/probe/search.ts';
import type { Call } from '../gateway/initiating/call.ts';
import { identifyPatient } from '../gateway/initiating/flow/steps.ts';
import type { DocumentField, SearchField } from '../ihe/smp/search-mask.ts';
import { failUnless, needed } from './check.ts';
import { INCOMPLETE, NO_PRESCRIPTION } from './expectations.ts';
import { type BadRequest, refusalCheck } from './refusal.ts';
import type { ConformanceCheck, StepName, Visit } from './visit.ts';

const secondId = ({ mask, search }: Visit): SearchField | undefined =>
  mask.fields.find(
    ({ domain, mandatory }) => mandatory && search.call.patient.moreIds?.some(({ root }) => root === domain),
  );

const needsBirthDate = ({ mask }: Visit): boolean =>
  mask.traits.some(({ trait, mandatory }) => mandatory && trait === 'birthDate');

/** The first id of each group that could have been chosen instead. */
function alternatives({ mask, search }: Visit): SearchField[] {
  const fields = idFieldsOf(mask);
  const { root, moreIds = [] } = search.call.patient;
  const used = fields.filter(({ domain }) => domain === root || moreIds.some((id) => id.root === domain));
  const others = fields.filter((field) => used.some((one) => areAlternatives(one, field)));
  return others.filter((field) => others.find(({ group }) => group?.label === field.group?.label) === field);
}

async function sameByOtherIds(visit: Visit): Promise<string> {
  const { patient, mask, service, call } = visit;
  const labels: string[] = [];
  for (const first of alternatives(visit)) {
    const group = mask.fields.filter((field) => field.group?.label === first.group?.label);
    const lacking = group.filter((field) => (field.mandatory || field === first) && !patient.ids?.[field.domain]);
    const flags = lacking.map(({ domain }) => `${domain}=VALUE`).join(' ');
    const id = needed(lacking.length > 0 ? undefined : patient.ids?.[first.domain], `give --patient-ids ${flags}`);
    const search = searchFor({ country: call.country, mask }, service, { ...patient, id, root: first.domain });
    const found = (await identifyPatient(visit.channel, search, service)).patient;
    // A gateway may return the id that was searched, so another id alone does not make another patient.
    const known = visit.identified?.patient;
    const isSame =
      found.id.extension === known?.id.extension ||
      (found.family === known?.family && found.given === known?.given && found.birthTime === known?.birthTime);
    failUnless(isSame, `${first.label} "${id}" finds another patient: ${found.id.extension}`);
    labels.push(first.group?.label ?? first.label);
  }
  return labels.join(', ');
}

/** A value of the same form: its last digit, or else its last character, is another. */
function altered(value: string): string {
  if (/\d/.test(value)) return value.replace(/\d(?=\D*$)/, (digit) => String((Number(digit) + 5) % 10));
  return value.slice(0, -1) + (/x$/i.test(value) ? 'Y' : 'X');
}

function withSecondId(change: (value: string) => string | undefined): BadRequest['call'] {
  return (call, visit) => {
    const moreIds = call.patient.moreIds?.flatMap((id) => {
      const extension = id.root === secondId(visit)?.domain ? change(id.extension ?? '') : id.extension;
      return extension === undefined ? [] : { ...id, extension };
    });
    return { ...call, patient: { ...call.patient, moreIds } };
  };
}

function withBirthDate(change: (value: string) => string | undefined): BadRequest['call'] {
  return (call): Call => {
    const { traits } = call.patient;
    return { ...call, patient: { ...call.patient, traits: { ...traits, birthDate: change(traits?.birthDate ?? '') } } };
  };
}

/** Year, month and day all differ, so that a gateway that forgives a slip in one still has to refuse. */
const otherDate = (date: string): string => (/^1931|-07-|-19$/.test(date) ? '1944-10-23' : '1931-07-19');

function badSearch(
  id: string,
  title: string,
  applies: (visit: Visit) => unknown,
  call: BadRequest['call'],
): ConformanceCheck {
  return { ...refusalCheck({ id: `mask.${id}`, title, steps: ['identify'], expected: INCOMPLETE, call }), applies };
}

export const SEARCH_MASK: readonly ConformanceCheck[] = [
  {
    id: 'mask.other-ids',
    title: 'The other ids of the choice find the same patient',
    applies: (visit) => alternatives(visit).length > 0,
    run: sameByOtherIds,
  },
  badSearch(
    'missing-id',
    'Refuses: no second id',
    secondId,
    withSecondId(() => undefined),
  ),
  badSearch('wrong-id', 'Refuses: a wrong second id', secondId, withSecondId(altered)),
  badSearch(
    'missing-birth-date',
    'Refuses: no date of birth',
    needsBirthDate,
    withBirthDate(() => undefined),
  ),
  badSearch('wrong-birth-date', 'Refuses: a wrong date of birth', needsBirthDate, withBirthDate(otherDate)),
];

const KEYS: readonly (readonly [DocumentField['key'], id: string, words: string])[] = [
  ['prescriptionId', 'prescription-id', 'prescription id'],
  ['pin', 'pin', 'PIN'],
];

/** What the TRC has to name before a prescription is shown or dispensed. */
export function prescriptionKeyChecks(steps: readonly StepName[]): ConformanceCheck[] {
  return KEYS.flatMap(([key, id, words]) =>
    (['missing', 'wrong'] as const).map((flaw) => ({
      ...refusalCheck({
        id: `mask.${flaw}-${id}`,
        title: `Refuses: ${flaw === 'missing' ? 'no' : 'a wrong'} ${words}`,
        steps,
        expected: NO_PRESCRIPTION,
        call: (call) => ({
          ...call,
          trc: { ...call.trc, [key]: flaw === 'wrong' ? altered(call.trc?.[key] ?? '') : undefined },
        }),
      }),
      applies: ({ mask }: Visit) => mask.documentFields.some((field) => field.key === key && field.mandatory),
    })),
  );
}
