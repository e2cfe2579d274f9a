import { countryName } from '../../base/countries.ts';
import { NotFoundError } from '../../base/errors.ts';
import type { SentDispensationView, SubmissionView } from '../../gateway/initiating/dispensation/routes.ts';
import { withQuery } from '../../http/control-port.ts';
import type { Content } from '../../xml/build.ts';
import type { Api } from '../api.ts';
import { button, post } from '../html/form.ts';
import { aside, badge, type Column, card, code, link, notice, row, table } from '../html/widgets.ts';
import { dotted, instant } from '../html/words.ts';
import type { Action, Page } from '../page.ts';
import type { Portal } from './portal.ts';
import { refusal } from './refusal.ts';
import { PHARMACY } from './roles.ts';
import type { Visit } from './visit.ts';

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
export async function sentIn(api: Api, { call, reported }: Visit): Promise<Map<string, SentDispensationView>> {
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
    const { country, countryA, patientId, documentId, idaProfile } = sent;
    const uniqueId = operation === 'repeat' ? sent.uniqueId : undefined;
    const body = {
      country,
      countryA,
      patientId,
      documentId,
      idaProfile,
      accessCode: form.value('accessCode'),
      uniqueId,
    };
    const answer = await portal.explainingSilence(api, { country, patient: { id: patientId } }, () =>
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
      const accessCode = form.input('accessCode', 'Access code', { class: 'mono' });
      const content = [
        // The Enter key presses a form's first button, and must not discard whatever stands on top.
        button('', { disabled: '', hidden: '' }),
        all.length > 0 && [row(accessCode), aside("The patient's current code, where country A works with codes.")],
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

function operationButton(name: string, text: string, { uniqueId, prescription }: SentDispensationView): Content {
  return button(text, {
    name,
    value: uniqueId,
    class: 'small',
    'aria-label': `${text}: ${prescription}`,
  });
}

const LAYOUT: Column<SentDispensationView>[] = [
  [
    'Handed over',
    ({ productName, packages, substituted }) => [
      productName ?? 'An unnamed product',
      aside(dotted(`packs: ${packages ?? 'not known'}`, substituted && 'substitute')),
    ],
  ],
  ['Patient', ({ patientId, prescription }) => [code(patientId), aside(code(prescription))]],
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
