import { countryName } from '../../base/countries.ts';
import { NotFoundError } from '../../base/errors.ts';
import type { SentDispensationView, SubmissionView } from '../../gateway/initiating/dispensation/routes.ts';
import { ApiError, withQuery } from '../../http/control-port.ts';
import type { SearchMask } from '../../ihe/smp/search-mask.ts';
import { takesAccessCode } from '../../ihe/smp/search-mask.ts';
import type { Content } from '../../xml/build.ts';
import { type Api, orError } from '../api.ts';
import { button, post } from '../html/form.ts';
import { aside, badge, card, code, link, notice, row, type TableColumn, table } from '../html/widgets.ts';
import { dotted, instant } from '../html/words.ts';
import type { Action, Page } from '../page.ts';
import type { Portal } from './portal.ts';
import { refusal } from './refusal.ts';
import { PHARMACY } from './roles.ts';
import type { PortalVisit } from './visit.ts';

export const SENT_PATH = `${PHARMACY.path}/dispensations`;

const API_PATH = '/api/pharmacy/dispensations';
const MAX_SHOWN = 200;

const STATES = {
  accepted: ['plain', 'dispensed'],
  unconfirmed: ['warn', 'not confirmed'],
  'discard-unconfirmed': ['warn', 'discard not confirmed'],
} as const;

const DONE = new Map([
  ['discard', 'The dispensation has been discarded.'],
  ['repeat', 'Country A has recorded the dispensation.'],
]);

export function sentBadge({ state }: SentDispensationView): Content {
  const [tone, text] = STATES[state];
  return badge(tone, text);
}

/** Says that the operation in a page's query, `done`, has succeeded. */
export function doneNotice(operation = ''): Content {
  return DONE.has(operation) && notice('good', DONE.get(operation));
}

/**
 * The latest report for each prescription of a visit, by the document's unique id. A settled one of another visit does
 * not count, because only country A knows whether it still stands.
 */
export async function sentIn(api: Api, { call, reported }: PortalVisit): Promise<Map<string, SentDispensationView>> {
  const whose = { country: call.country, countryA: call.countryA, patientId: call.patient.id, limit: MAX_SHOWN };
  const all = await api.get<SentDispensationView[]>(withQuery(API_PATH, whose));
  const relevant = all.filter(({ state, documentId }) => state !== 'accepted' || reported.has(documentId));
  return new Map(relevant.reverse().map((sent) => [sent.documentId, sent]));
}

/** Needs no visit, because country A identifies no patient whose last prescription has been dispensed. */
export function sentDispensationsPage(portal: Portal): Page {
  const list = (api: Api): Promise<SentDispensationView[]> => api.get(withQuery(API_PATH, { limit: MAX_SHOWN }));
  const send: Action = async ({ api, form }) => {
    const operation = form.value('discard') ? 'discard' : 'repeat';
    const sent = (await list(api)).find(({ uniqueId }) => uniqueId === form.value(operation));
    if (!sent) throw new NotFoundError('choose one of the dispensations in the list');
    const { country, countryA, patientId, patientIdRoot, documentId, idaProfile } = sent;
    const asked = await handedOver(api, [countryA]);
    const uniqueId = operation === 'repeat' ? sent.uniqueId : undefined;
    const body = {
      country,
      countryA,
      patientId,
      patientIdRoot,
      documentId,
      idaProfile,
      ...form.values(...asked.keys()),
      prescriptionId: sent.prescriptionId ?? (asked.has('prescriptionId') ? form.value('prescriptionId') : undefined),
      uniqueId,
    };
    const answer = await portal.explainingSilence(api, { country, countryA, patient: { id: patientId } }, () =>
      api.json<SubmissionView>('POST', `/api/pharmacy/${operation}`, body),
    );
    if (answer.outcome !== 'success') throw await refusal(api, answer.correlationId, answer.cause);
    return withQuery(SENT_PATH, { done: operation });
  };
  return {
    path: SENT_PATH,
    section: 'Portal',
    async view({ api, form }) {
      const all = await list(api);
      const asked = await handedOver(
        api,
        all.map(({ countryA }) => countryA),
      );
      // A report keeps the prescription id that it was sent with, and an accepted one without needed none.
      if (all.every(({ prescriptionId, state }) => prescriptionId || state === 'accepted'))
        asked.delete('prescriptionId');
      const inputs = [...asked].map(([name, label]) => form.input(name, label, { class: 'mono' }));
      const content = [
        // The Enter key presses a form's first button, and must not discard whatever stands on top.
        button('', { disabled: '', hidden: '' }),
        asked.size > 0 && [
          row(inputs),
          aside('What the patient hands over. Each country gets only what its search mask asks for.'),
        ],
        table(all, LAYOUT, 'Country B holds no dispensation.'),
      ];
      return {
        title: 'Sent dispensations',
        lead: ['What country B has reported, and can repeat or discard. ', link(PHARMACY.path, 'Next patient')],
        content: [doneNotice(form.value('done')), card('The newest first', post('send', content))],
      };
    },
    actions: { send },
  };
}

/** What these countries want from the patient before they take a report: labels, by the API's name for each. */
async function handedOver(api: Api, countries: readonly string[]): Promise<Map<string, string>> {
  const asked = new Map<string, string>();
  for (const countryA of new Set(countries)) {
    const mask = await orError(api.get<SearchMask>(withQuery('/api/search-mask', { countryA })));
    // One SMP that is down must not hide the other countries' dispensations.
    if (mask instanceof ApiError) continue;
    if (takesAccessCode(mask)) asked.set('accessCode', 'Access code');
    for (const { key, label } of mask.documentFields) asked.set(key, label);
  }
  return asked;
}

function operationButton(name: string, text: string, { uniqueId, prescription }: SentDispensationView): Content {
  return button(text, {
    name,
    value: uniqueId,
    class: 'small',
    'aria-label': `${text}: ${prescription}`,
  });
}

const LAYOUT: TableColumn<SentDispensationView>[] = [
  [
    'Handed over',
    ({ productName, packages, substituted }) => [
      productName ?? 'An unnamed product',
      aside(dotted(`packs: ${packages ?? 'not known'}`, substituted && 'substitute')),
    ],
  ],
  [
    'Patient',
    ({ patientId, prescription, prescriptionId }) => [code(patientId), aside(code(prescriptionId ?? prescription))],
  ],
  ['Sent', (sent) => [instant(sent.sentAt), aside(`${countryName(sent.country)} to ${countryName(sent.countryA)}`)]],
  ['State', sentBadge],
  [
    'Actions',
    (sent) =>
      row(
        sent.state === 'unconfirmed' && operationButton('repeat', 'Repeat', sent),
        operationButton('discard', 'Discard', sent),
      ),
    'tight',
  ],
];
