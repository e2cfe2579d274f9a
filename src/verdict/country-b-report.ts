import { countryName } from '../base/countries.ts';
import { plural } from '../base/text.ts';
import type { CountryBVerdict, RuleObservation, RuleVerdict, Standing, UseVerdict } from './country-b.ts';
import type { CheckEvidence, CheckReport, CheckResult } from './report.ts';
export function verdictSubject({ country, requests, from, until }: CountryBVerdict): string {
  const period = from ? ` from ${from} to ${until}` : '';
  return `country B (${country}), by ${plural(requests, 'request')} in the journal${period}`;
}

/** The verdict in one sentence. */
export function verdictHeadline({ verdict, country, requests, rules, exercised }: CountryBVerdict): string {
  const name = countryName(country);
  if (requests === 0) return `${name} has sent no request yet.`;
  if (verdict === 'untried') return `${name} has broken no rule, but none of its requests has been served yet.`;
  const untried = [...exercised, ...rules].filter((row) => row.verdict === 'untried').length;
  const broken = rules.filter((rule) => rule.verdict === 'failed').length;
  const found = broken > 0 ? `has broken ${plural(broken, 'rule')}` : 'has broken no rule';
  return `${name} ${found}${untried > 0 ? `; ${plural(untried, 'check is', 'checks are')} still untried` : ''}.`;
}

/** In the form that `check` has for a country A, where what is untried counts as skipped. */
export function reportOfVerdict(
  verdict: CountryBVerdict,
  evidenceOf: (exchangeId: string) => CheckEvidence[] = () => [],
): CheckReport {
  const common = ({ verdict: standing }: { verdict: Standing }): Pick<CheckResult, 'verdict' | 'durationMs'> => ({
    verdict: standing === 'untried' ? 'skipped' : standing,
    durationMs: 0,
  });
  const uses = verdict.exercised.map((use) => ({
    ...common(use),
    id: `exercised.${use.id}`,
    group: 'Transactions and services',
    title: `${use.transaction} ${use.title}`,
    detail: useDetail(use),
    evidence: [],
  }));
  const rules = verdict.rules.map((rule) => ({
    ...common(rule),
    id: rule.id,
    group: rule.group,
    title: rule.title,
    detail: ruleDetail(rule),
    evidence: rule.errors.slice(0, 1).flatMap(({ exchangeId }) => evidenceOf(exchangeId)),
  }));
  const notes = [verdictHeadline(verdict), ...verdict.notes];
  // No traffic must not pass for a green build.
  const served: CheckResult = {
    id: 'exercised.any',
    group: 'Transactions and services',
    title: 'A request has been served',
    ...(verdict.exercised.some((use) => use.served > 0) || verdict.verdict === 'passed'
      ? { verdict: 'passed', detail: '' }
      : { verdict: 'failed', detail: 'without one, there is nothing to pass' }),
    durationMs: 0,
    evidence: [],
  };
  return { subject: verdictSubject(verdict), startedAt: new Date(), results: [served, ...uses, ...rules], notes };
}

function useDetail({ sent, served, refusal }: UseVerdict): string {
  if (sent === 0) return 'untried';
  const why = served === 0 && refusal ? `: ${refusal.text} (exchange ${refusal.exchangeId})` : '';
  return `${served} of ${plural(sent, 'request')} served${why}`;
}

function ruleDetail({ requests, broken, errors, warnings }: RuleVerdict): string {
  if (requests === 0) return 'untried';
  const line = ({ text, count, exchangeId }: RuleObservation): string =>
    `${text} (${count > 1 ? `${count} times, last in ` : ''}exchange ${exchangeId})`;
  const all = plural(requests, 'request');
  return [
    broken > 0 ? `broken by ${broken} of ${all}` : `held in ${all}`,
    ...errors.map(line),
    ...(warnings.length > 0 ? [plural(warnings.length, 'warning'), ...warnings.map(line)] : []),
  ].join('\n');
}
