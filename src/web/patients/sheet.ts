import { countryName } from '../../base/countries.ts';
import { NotFoundError } from '../../base/errors.ts';
import { fullName } from '../../documents/model/parties.ts';
import { withQuery } from '../../http/control-port.ts';
import { isLoopback } from '../../http/guards.ts';
import { endpointPath } from '../../ihe/transaction.ts';
import type { PatientView } from '../../national/patient-routes.ts';
import type { StoredPrescriptionView } from '../../national/prescription-view.ts';
import type { Country } from '../../profiles/country.ts';
import type { CountryView } from '../../profiles/country-view.ts';
import { type Content, el } from '../../xml/build.ts';
import { type Api, ifAny } from '../api.ts';
import { SERVICE_NAMES } from '../exchanges/labels.ts';
import { button } from '../html/form.ts';
import {
  aside,
  card,
  code,
  empty,
  facts,
  type LabelledValue,
  link,
  notice,
  row,
  type TableColumn,
  table,
} from '../html/widgets.ts';
import { country, dotted, instant, inWords } from '../html/words.ts';
import type { Page, PageCall } from '../page.ts';
import { currentAccess, ENTITLEMENT, PRESCRIPTION_ACCESS } from './access.ts';
import { consentBadge } from './consent.ts';
import { countryOfPage, OF_COUNTRY, patientApi, patientsUrl } from './routes.ts';
import { searchValues } from './search-values.ts';

const MAX_PATIENTS = 100;

/** All that a partner needs to ask one country, made for printing. */
export const SHEET_PAGE: Page = {
  path: `${OF_COUNTRY}/test-data`,
  section: 'Patients',
  async view(call) {
    const { api, form } = call;
    const countryA = countryOfPage(call);
    const name = countryName(countryA.code);
    const hosted = (await ifAny(api.get<CountryView[]>('/api/countries')))?.find(
      (one) => one.code === countryA.code && one.hosted,
    );
    if (!hosted?.url) throw new NotFoundError(`${name} is not hosted here, so its test data are not known`);
    const origin = originForPartner(call, hosted.url);
    const patients = await api.get<PatientView[]>(
      withQuery(patientApi(countryA.code), { ...form.values('search'), limit: MAX_PATIENTS + 1 }),
    );
    const cards: Content[] = [];
    for (const patient of patients.slice(0, MAX_PATIENTS)) cards.push(await patientCard(api, patient, countryA));
    const { now } = await api.get<{ now: string }>('/api/clock');
    const tools = [
      row(
        button('Print', { class: 'primary print', hidden: '' }),
        link(patientsUrl(call, countryA.code), '← Patients'),
      ),
      isLoopback(origin.hostname.replace(/[[\]]/g, '')) &&
        notice(
          'warn',
          'Only this machine reaches these endpoints. Open this page under the host name that your partner uses.',
        ),
      countryA.code !== call.home.code && aside('Unless --country-ports is set, the port changes with each start.'),
    ];
    return {
      title: `Test data of ${name}`,
      lead: ['All patients are fictional. As of ', instant(now), '.'],
      content: [
        el('div', { class: 'screen-only' }, tools),
        el(
          'div',
          { class: 'sheet' },
          card('Gateway', facts(gatewayFacts(hosted, origin, countryA))),
          cards.length > 0 ? cards : empty('There are no such patients.'),
          patients.length > MAX_PATIENTS &&
            notice('warn', `These are the first ${MAX_PATIENTS} patients. Search the register to choose others.`),
        ),
      ],
    };
  },
};

/** The API names the host under which it was asked, and pages ask it under the address of the socket. */
function originForPartner({ api, hostname }: PageCall, url: string): URL {
  const origin = new URL(url);
  if (origin.hostname === api.hostname) origin.hostname = hostname;
  return origin;
}

function gatewayFacts(
  { homeCommunityId, services }: CountryView,
  origin: URL,
  { accessCodeRoots: roots }: Country,
): LabelledValue[] {
  return [
    ['Home community', code(homeCommunityId)],
    ...(['XCPD', 'XCA', 'XDR'] as const).map(
      (name): LabelledValue => [`${name} endpoint`, code(new URL(endpointPath(name), origin).href)],
    ),
    ['Services', services.map((service) => SERVICE_NAMES[service]).join(', ')],
    [`Code root for ${ENTITLEMENT.what}`, code(roots?.['patient-summary'])],
    [`Code root for ${PRESCRIPTION_ACCESS.what}`, code(roots?.prescription)],
  ];
}

async function patientCard(api: Api, patient: PatientView, countryA: Country): Promise<Content> {
  const { id, name, birthDate, gender, state, documents } = patient;
  const all = await ifAny(api.get<StoredPrescriptionView[]>(`${patientApi(countryA.code, id)}/prescriptions`));
  const open = all?.filter(({ offeredAbroad }) => offeredAbroad) ?? [];
  const kinds = new Set(documents.filter(({ kind }) => kind !== 'prescription').map(({ kind }) => inWords(kind)));
  const layout: TableColumn<StoredPrescriptionView>[] = [
    ['Open prescription', ({ product }) => product.name ?? 'An unnamed product'],
    ['Prescription id', (one) => code(one.id)],
  ];
  if (open.some(({ pin }) => pin)) layout.push(['PIN', ({ pin }) => code(pin), 'tight']);
  return card(
    fullName(name),
    facts([
      ...searchValues(patient, countryA),
      ['Person', dotted(birthDate && `born ${birthDate}`, gender)],
      ['Account', state !== 'ACTIVATED' && state.toLowerCase()],
      ...(countryA.patientId.accessCode
        ? await codeFacts(api, patient)
        : [['Consent', consentBadge(patient)] as const]),
      ['Documents', [...kinds].join(', ') || 'none'],
    ]),
    table(open, layout),
  );
}

function codeFacts(api: Api, patient: PatientView): Promise<LabelledValue[]> {
  return Promise.all(
    [ENTITLEMENT, PRESCRIPTION_ACCESS].map(async (kind): Promise<LabelledValue> => {
      const access = await currentAccess(api, patient, kind);
      const shown = access && [
        code(access.accessCode),
        ` for ${country(access.country)}, until `,
        instant(access.validUntil),
      ];
      return [`Code for ${kind.what}`, shown ?? 'none granted'];
    }),
  );
}
