import { countryName } from '../../base/countries.ts';
import { hl7ToIso } from '../../base/hl7-time.ts';
import { type Content, el } from '../../xml/build.ts';
import { exchangeUrl, outcomeBadges, transactionLabel } from '../exchanges/labels.ts';
import type { View } from '../html/layout.ts';
import { link, notice } from '../html/widgets.ts';
import { dotted } from '../html/words.ts';
import type { Portal } from './portal.ts';
import type { PortalVisit } from './visit.ts';

const MAX_STEPS = 8;

export function patientName({ patient: { prefix, given, family } }: PortalVisit): string {
  return [prefix, given, family].filter(Boolean).join(' ') || 'Unnamed patient';
}

export function dateOf(hl7Time: string | undefined): string | undefined {
  return hl7ToIso(hl7Time ?? '')?.slice(0, 10);
}

/** What every page of a visit has: whose it is, who asks, and the exchanges so far. */
export function visitView({ gateway }: Portal, visit: PortalVisit, title: string, ...content: Content[]): View {
  const { call, portalRole, steps } = visit;
  const professional = gateway.options.profiles.findIda(call.ida?.profile ?? portalRole.professional, call.country);
  const trail = steps
    .slice(-MAX_STEPS)
    .map((step) => el('li', link(exchangeUrl(step.id), transactionLabel(step.transaction)), ' ', outcomeBadges(step)));
  const warnings = [...new Set([...visit.warnings.values()].flat())].map((warning) => el('p', warning));
  return {
    title,
    lead: [
      dotted(
        patientName(visit),
        `${call.patient.id} (${countryName(gateway.countryA(call).code)})`,
        `seen by ${professional?.name} (${countryName(call.country)})`,
      ),
      ' · ',
      link(visit.deskUrl, 'Next patient'),
    ],
    content: [
      el('ol', { class: 'trail', 'aria-label': 'Exchanges of this visit' }, trail),
      warnings.length > 0 && notice('warn', warnings),
      content,
    ],
  };
}
