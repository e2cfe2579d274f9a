/** When, and on what conditions, an assertion holds. */
import { HOUR, MINUTE } from '../base/clock.ts';
import { clipped } from '../base/text.ts';
import type { Claims, Confirmation } from './claims.ts';
import { type AssertionProblem, problemAt, thoseFound } from './problem.ts';
import { hasPassed, liesAhead, type Moment, samlInstant } from './time.ts';
import { AUDIENCE, MAX_LIFETIME_HOURS, SENDER_VOUCHES } from './vocabulary.ts';

const AT_MOST_ONCE = ['OneTimeUse', 'ProxyRestriction'];

/** SAML core 2.5.1.1: with a condition that is not understood, an assertion is not valid. See also 2.5.1.5 and .6. */
export function conditionProblems({ audiences, conditions }: Claims): AssertionProblem[] {
  const invalid = (detail: string, advice: string): AssertionProblem =>
    problemAt('Conditions', 'invalid', detail, advice);
  const foreign = audiences.find((restriction) => !restriction.includes(AUDIENCE));
  const unknown = conditions.find((name) => name !== 'AudienceRestriction' && !AT_MOST_ONCE.includes(name));
  const twice = AT_MOST_ONCE.find((name) => conditions.indexOf(name) !== conditions.lastIndexOf(name));
  return thoseFound(
    foreign &&
      invalid(`is meant for the audience "${foreign.join(', ')}", not ${AUDIENCE}`, `Add the <Audience> ${AUDIENCE}`),
    unknown !== undefined &&
      invalid(`has a condition that is not understood: ${clipped(unknown, 200)}`, 'Remove the condition'),
    twice !== undefined && invalid(`has more than one ${twice}`, `Keep only one <${twice}>`),
  );
}

/** The confirmations that count; any one of them confirms the subject (SAML core 2.4.1). */
export function usableConfirmations({ kind = 'IdA', confirmations }: Claims): readonly Confirmation[] {
  return confirmations.filter(({ method }) => (kind === 'IdA' ? method : method === SENDER_VOUCHES));
}

interface Bound {
  readonly at: string;
  readonly time: string | undefined;
  /** What is wrong on the far side of the bound; the time follows. */
  readonly words: string;
}

const CONFIRMATION_DATA = 'Subject/SubjectConfirmation/SubjectConfirmationData';

/** Two clocks that are each a minute off; see `--clock-skew`. */
const USUAL_TOLERANCE_MS = 2 * MINUTE;

/** Without a moment, only what is wrong at every moment is found. */
export function validityProblems(claims: Claims, moment?: Moment): AssertionProblem[] {
  const [first = [], ...others] = [usableConfirmations(claims)]
    .flatMap((usable) => (usable.length > 0 ? usable : [{}]))
    .map((confirmation) => problemsUnder(confirmation, claims, moment));
  return others.some((problems) => problems.length === 0) ? [] : first;
}

function problemsUnder(confirmation: Confirmation, claims: Claims, moment?: Moment): AssertionProblem[] {
  const starts: Bound[] = [
    { at: 'Conditions', time: claims.notBefore, words: 'is not valid before' },
    { at: '', time: claims.issueInstant, words: 'has the IssueInstant' },
    ...claims.logins.map(({ instant }) => ({ at: 'AuthnStatement', time: instant, words: 'has the AuthnInstant' })),
    { at: CONFIRMATION_DATA, time: confirmation.notBefore, words: 'has SubjectConfirmationData that begins at' },
  ];
  const ends: Bound[] = [
    { at: 'Conditions', time: claims.notOnOrAfter, words: 'expired at' },
    { at: CONFIRMATION_DATA, time: confirmation.notOnOrAfter, words: 'has SubjectConfirmationData that expired at' },
  ];
  const untimely = moment && [
    ...starts.filter(({ time }) => liesAhead(time, moment)),
    ...ends.filter(({ time }) => hasPassed(time, moment)),
  ];
  const now = moment?.now.toISOString();
  const spans = spanProblems(claims, confirmation);
  return [
    ...(untimely ?? []).map(({ at, time, words }) =>
      problemAt(at, 'invalid', `${words} ${time}; it is now ${now}`, 'Issue it anew'),
    ),
    ...spans,
    ...(moment || spans.length > 0 ? [] : neverValid(starts, ends)),
  ];
}

/** SAML core 2.5.1.2 and 2.4.1.2, and eHDSI's longest lifetimes. */
function spanProblems(claims: Claims, confirmation: Confirmation): AssertionProblem[] {
  const span = ({ notBefore, notOnOrAfter }: Confirmation): number =>
    samlInstant(notOnOrAfter) - samlInstant(notBefore);
  const invalid = (at: string, detail: string): AssertionProblem =>
    problemAt(at, 'invalid', detail, 'Correct NotBefore and NotOnOrAfter');
  const limit = MAX_LIFETIME_HOURS[claims.kind ?? 'IdA'];
  return thoseFound(
    span(claims) <= 0 && invalid('Conditions', 'ends before it begins'),
    span(claims) > limit * HOUR && invalid('Conditions', `is valid for longer than the ${limit} hours allowed`),
    span(confirmation) <= 0 && invalid(CONFIRMATION_DATA, 'has SubjectConfirmationData that ends before it begins'),
  );
}

function neverValid(starts: readonly Bound[], ends: readonly Bound[]): AssertionProblem[] {
  for (const end of ends) {
    const start = starts.find(({ time }) => samlInstant(time) - samlInstant(end.time) >= USUAL_TOLERANCE_MS);
    if (!start) continue;
    const detail = `${start.words} ${start.time}, but ${end.words} ${end.time}`;
    return [problemAt(end.at === 'Conditions' ? start.at : end.at, 'invalid', detail, 'Make the times overlap')];
  }
  return [];
}
