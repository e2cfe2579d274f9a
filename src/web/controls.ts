import { DAY, HOUR, MINUTE } from '../base/clock.ts';
import { plural } from '../base/text.ts';
import { describeFault, type InjectedFault, sideOf } from '../exchange/faults.ts';
import { ERROR_CODE } from '../ihe/error-codes.ts';
import { TRANSACTION_NAMES } from '../ihe/transaction.ts';
import { CERTIFICATE_FLAWS } from '../pki/pki.ts';
import { type Content, el } from '../xml/build.ts';
import { path } from './api.ts';
import { transactionLabel } from './exchanges/labels.ts';
import { countryChoices } from './html/countries.ts';
import { ANY, button, type Choice, choices, command, type HtmlForm, post, primary } from './html/form.ts';
import { card, code, columns, facts, notice, row, type TableColumn, table } from './html/widgets.ts';
import { country, dotted, instant, inWords } from './html/words.ts';
import type { Page } from './page.ts';

type Setting = 'ms' | 'status' | 'reason' | 'code' | 'flaw' | 'use' | 'assertion';

const KINDS: Readonly<Record<InjectedFault['kind'], readonly [label: string, ...settings: Setting[]]>> = {
  delay: ['A answers late', 'ms'],
  timeout: ['A never answers'],
  'connection-reset': ['A resets the connection'],
  'cut-off-body': ['A cuts its answer off'],
  'malformed-body': ['A answers with malformed XML'],
  'http-status': ['A answers with an HTTP status', 'status'],
  'soap-fault': ['A answers with a SOAP fault', 'reason'],
  'error-code': ['A refuses with an error code', 'code'],
  'backend-down': ['The national system is down'],
  'backend-slow': ['The national system is slow', 'ms'],
  certificate: ['B uses a flawed certificate', 'flaw', 'use'],
  'missing-assertion': ['B leaves an assertion out', 'assertion'],
  'altered-assertion': ['B alters a signed assertion', 'assertion'],
};

function settingsOf(kind: string | undefined): Setting[] {
  const [, ...settings] = Object.entries(KINDS).find(([name]) => name === kind)?.[1] ?? [''];
  return settings;
}

export const CONTROLS_PAGE: Page = {
  path: '/controls',
  section: 'Faults and clock',
  async view({ api, form, profiles }) {
    const [faults, clock] = await Promise.all([
      api.get<InjectedFault[]>('/api/faults'),
      api.get<{ now: string; offsetMs: number }>('/api/clock'),
    ]);
    const time = facts([
      ['Simulated time', instant(clock.now)],
      ['Ahead by', clock.offsetMs > 0 && span(clock.offsetMs)],
    ]);
    return {
      title: 'Faults and clock',
      lead: 'Make a gateway misbehave, or let time pass. These settings apply to everyone who uses this simulator.',
      content: [
        form.value('reset') && notice('good', 'The simulator was reset.'),
        card('Waiting faults', table(faults, COLUMNS, 'No fault is set: both gateways behave.')),
        card('Inject a fault', faultForm(form, countryChoices(profiles))),
        columns(
          card(
            'Clock',
            time,
            clockForm(form),
            clock.offsetMs > 0 && post('resetClock', button('Return to the real time')),
          ),
          card('Reset', resetForm(form)),
        ),
      ],
    };
  },
  actions: {
    async inject({ api, form }) {
      const scope = { ...form.values('patientId', 'country', 'countryA', 'transaction'), times: form.number('times') };
      const entered = (name: Setting): unknown =>
        ['ms', 'status'].includes(name) ? form.number(name) : form.value(name);
      const settings = Object.fromEntries(settingsOf(form.value('kind')).map((name) => [name, entered(name)]));
      await api.json('POST', '/api/faults', { kind: form.value('kind'), ...scope, ...settings });
    },
    async remove({ api, form }) {
      await api.json('DELETE', path`/api/faults/${form.required('target')}`);
    },
    async advance({ api, form }) {
      await api.json('POST', '/api/clock', { [form.required('unit')]: form.number('amount') });
    },
    async resetClock({ api }) {
      await api.json('DELETE', '/api/clock');
    },
    async reset({ api, form, here }) {
      await api.json('POST', '/api/reset', { evidence: form.value('evidence') === 'delete' });
      return `${here}?reset=done`;
    },
  },
};

const COLUMNS: readonly TableColumn<InjectedFault>[] = [
  ['Fault', (fault) => code(describeFault(fault))],
  ['Gateway', (fault) => `Country ${sideOf(fault)}`, 'tight'],
  ['Applies to', scopeInWords],
  ['Lasts', ({ times }) => (times ? plural(times, 'more call') : 'until removed')],
  ['Actions', (fault) => command('remove', 'Remove', fault.id, describeFault(fault)), 'tight'],
];

function scopeInWords({ patientId, country: countryB, countryA, transaction }: InjectedFault): string {
  const ends = [countryB && `from ${country(countryB)}`, countryA && `to ${country(countryA)}`];
  return (
    dotted(patientId, (countryB ?? countryA) && ['calls', ...ends].filter(Boolean).join(' '), transaction) ||
    'every call'
  );
}

function faultForm(form: HtmlForm, countries: readonly Choice[]): Content {
  const controls: Record<Setting, Content> = {
    ms: form.input('ms', 'Milliseconds', { inputmode: 'numeric', value: 2000 }),
    status: form.input('status', 'HTTP status', { inputmode: 'numeric', value: 503 }),
    reason: form.input('reason', 'Reason', { placeholder: 'Injected fault' }),
    code: form.input('code', 'Error code', { value: ERROR_CODE.ERROR_GENERIC }),
    flaw: form.select('flaw', 'Flaw', choices(CERTIFICATE_FLAWS, inWords)),
    use: form.select('use', 'Certificate', [
      ['tls', 'TLS'],
      ['seal', 'Seal'],
    ]),
    assertion: form.select('assertion', 'Assertion', choices(['IdA', 'TRC'], String)),
  };
  const kinds = Object.keys(KINDS) as (keyof typeof KINDS)[];
  const settings = Object.entries(controls).map(([name, control]) => {
    const needing = kinds.filter((kind) => settingsOf(kind).some((setting) => setting === name));
    return el('div', { 'data-when': `kind ${needing.join(' ')}` }, control);
  });
  return post(
    'inject',
    row(
      form.select(
        'kind',
        'What goes wrong',
        choices(kinds, (kind) => KINDS[kind][0]),
      ),
      settings,
    ),
    row(
      form.input('patientId', 'Only for patient id', { placeholder: 'any' }),
      form.select('country', 'Only from country B', [ANY, ...countries]),
      form.select('countryA', 'Only to country A', [ANY, ...countries]),
      form.select('transaction', 'Only for transaction', [ANY, ...choices(TRANSACTION_NAMES, transactionLabel)]),
      form.input('times', 'Number of calls', { type: 'number', min: 1, value: 1, placeholder: 'until removed' }),
      primary('Inject'),
    ),
  );
}

function clockForm(form: HtmlForm): Content {
  const amount = form.input('amount', 'Move forwards by', {
    type: 'number',
    min: 0,
    step: 'any',
    value: 61,
    required: '',
  });
  return post(
    'advance',
    row(amount, form.select('unit', 'Unit', choices(['minutes', 'hours', 'days'], inWords)), button('Move the clock')),
  );
}

function resetForm(form: HtmlForm): Content {
  return post(
    'reset',
    el('p', 'Restores the first patients and the real time. Removes other patients, granted access and faults.'),
    row(
      form.select('evidence', 'Exchanges and performance records', choices(['keep', 'delete'], inWords)),
      button('Reset', { class: 'danger' }),
    ),
  );
}

function span(ms: number): string {
  const parts = { day: ms / DAY, hour: (ms % DAY) / HOUR, minute: (ms % HOUR) / MINUTE };
  const whole = Object.entries(parts).filter(([, count]) => count >= 1);
  return whole.map(([unit, count]) => plural(Math.floor(count), unit)).join(', ') || 'less than a minute';
}
