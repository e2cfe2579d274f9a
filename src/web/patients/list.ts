import { plural } from '../../base/text.ts';
import { fullName } from '../../documents/model/parties.ts';
import { withQuery } from '../../http/control-port.ts';
import type { PatientView } from '../../national/patient-routes.ts';
import { RECORD_SYSTEMS } from '../../profiles/patient.ts';
import { type Content, el } from '../../xml/build.ts';
import { ifAny, path } from '../api.ts';
import { button, choices, type Form, post, primary } from '../html/form.ts';
import { aside, badge, type Column, card, code, keptByCountryA, link, row, table } from '../html/widgets.ts';
import { country, dotted, instant, inWords } from '../html/words.ts';
import type { Page } from '../page.ts';

const PAGE_SIZE = 50;

export const PATIENT_LIST_PAGE: Page = {
  path: '/patients',
  section: 'Patients',
  async view({ api, form }) {
    const [search, offset] = [form.value('search'), Number(form.value('offset')) || 0];
    const found = await ifAny(
      api.get<PatientView[]>(withQuery('/api/patients', { search, offset, limit: PAGE_SIZE + 1 })),
    );
    if (!found) return { title: 'Patients', content: keptByCountryA('the patients') };
    const pageAt = (start: number): string => withQuery('/patients', { search, offset: Math.max(0, start) });
    const register = card(
      'Register',
      el('form', { role: 'search' }, row(form.input('search', 'Name or id', { type: 'search' }), button('Search'))),
      table(
        found.slice(0, PAGE_SIZE),
        COLUMNS,
        search ? `No name or id contains "${search}".` : 'There are no patients.',
      ),
      row(
        offset > 0 && link(pageAt(offset - PAGE_SIZE), '← Previous'),
        found.length > PAGE_SIZE && link(pageAt(offset + PAGE_SIZE), 'Next →'),
      ),
    );
    return {
      title: 'Patients',
      lead: "The fictional people in country A's record systems. Here you act as the patient and as their doctor.",
      content: [register, card('New patient', creationForm(form))],
    };
  },
  actions: {
    async create({ api, form }) {
      const name = { given: form.value('given')?.split(/\s+/) ?? [], family: form.value('family') };
      const patient = { name, ...form.values('id', 'birthDate', 'gender', 'recordSystem') };
      const { id } = await api.json<PatientView>('POST', '/api/patients', patient);
      return path`/patients/${id}`;
    },
  },
};

export function accountBadge({ state }: PatientView): Content {
  return badge(state === 'ACTIVATED' ? 'good' : 'warn', state.toLowerCase());
}

const COLUMNS: readonly Column<PatientView>[] = [
  ['Name', ({ id, name, demo }) => [link(path`/patients/${id}`, fullName(name)), demo && [' ', badge('info', 'demo')]]],
  ['Id', ({ id }) => code(id), 'tight'],
  ['Born', ({ birthDate }) => birthDate, 'tight'],
  ['Account', (patient) => [accountBadge(patient), ' ', patient.recordSystem.toUpperCase()], 'tight'],
  ['Documents', cache],
  ['Entitled', ({ entitlement: to }) => to && [country(to.country), aside('until ', instant(to.validTo))]],
];

function cache({ documents }: PatientView): string {
  const others = documents.filter(({ kind }) => kind !== 'summary').length;
  return dotted(others < documents.length && 'summary', others > 0 && plural(others, 'other document')) || 'none';
}

function creationForm(form: Form): Content {
  return post(
    'create',
    row(
      form.input('given', 'Given names'),
      form.input('family', 'Family name', { required: '' }),
      form.input('birthDate', 'Date of birth', { type: 'date' }),
      form.select('gender', 'Gender', choices(['unknown', 'female', 'male', 'other'], inWords)),
      form.select(
        'recordSystem',
        'Record system',
        choices(RECORD_SYSTEMS, (system) => system.toUpperCase()),
      ),
      form.input('id', 'Id', { placeholder: 'a free one' }),
      primary('Create patient'),
    ),
  );
}
