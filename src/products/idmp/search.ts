import { outcomeError } from '../../fhir/outcome.ts';
import type { FhirJson } from '../../fhir/write.ts';
import type { IdmpResourceType } from './capabilities.ts';
import type { IdmpStore } from './store.ts';
import { codedAs, PHPID_TASK_STATUSES, taskStatusNamed } from './vocabulary.ts';

const USUAL_COUNT = 50;
const MAX_COUNT = 200;
const SUBSETTED = codedAs('http://terminology.hl7.org/CodeSystem/v3-ObservationValue', 'SUBSETTED').coding;

export function refuseOtherParameters(parameters: URLSearchParams, known: readonly string[]): void {
  for (const name of parameters.keys()) {
    if (!known.includes(name))
      throw outcomeError(
        400,
        'not-supported',
        `the parameter "${name}" is unknown here; there are ${known.join(', ')}`,
      );
  }
}

export function searchset(
  store: IdmpStore,
  { type, owner, base }: { type: string; owner?: string; base: string },
  rules: IdmpResourceType,
  parameters: URLSearchParams,
): FhirJson {
  refuseOtherParameters(parameters, [rules.parameter ?? [], '_id', '_elements', '_count', 'page', '_format'].flat());
  const count = Math.min(wholeNumber(parameters, '_count', 0) ?? USUAL_COUNT, MAX_COUNT);
  const page = wholeNumber(parameters, 'page', 1) ?? 1;
  const filters = alternatives(parameters, rules.parameter ?? '', type === 'Task' ? knownStatus : String);
  const { total, found } = store.search(
    { type, owner, ids: alternatives(parameters, '_id', String), filters },
    (page - 1) * count,
    count,
  );
  const link = (relation: string, number: number): FhirJson => {
    const query = new URLSearchParams(parameters);
    query.set('page', String(number));
    return { relation, url: `${base}/${type}?${query}` };
  };
  return {
    resourceType: 'Bundle',
    type: 'searchset',
    total,
    link: [
      link('self', page),
      ...(page > 1 ? [link('previous', page - 1)] : []),
      ...(count > 0 && page * count < total ? [link('next', page + 1)] : []),
    ],
    entry: found.map(({ resource }) => ({
      fullUrl: `${base}/${type}/${resource.id}`,
      resource: withElements(resource, rules, parameters),
      search: { mode: 'match' },
    })),
  };
}

/** Only what `_elements` asks for, marked as a part (search.html#_elements). */
export function withElements(
  resource: FhirJson,
  { required }: IdmpResourceType,
  parameters: URLSearchParams,
): FhirJson {
  const wanted = parameters
    .getAll('_elements')
    .flatMap((list) => list.split(',').map((name) => name.trim()))
    .filter(Boolean);
  if (wanted.length === 0) return resource;
  const kept = ['resourceType', 'id', 'meta', ...required, ...wanted];
  const meta = resource.meta as FhirJson;
  return {
    ...Object.fromEntries(Object.entries(resource).filter(([name]) => kept.includes(name.replace(/^_/, '')))),
    meta: { ...meta, tag: [meta.tag ?? [], SUBSETTED].flat() },
  };
}

/** Commas mean "or", and a repeated parameter "and". A token may have its system before a bar. */
function alternatives(parameters: URLSearchParams, name: string, read: (code: string) => string): string[] | undefined {
  const [first, ...others] = parameters
    .getAll(name)
    .filter(Boolean)
    .map((list) => list.split(',').map((token) => read(token.replace(/^.*\|/, ''))));
  return first?.filter((value) => others.every((list) => list.includes(value)));
}

function knownStatus(word: string): string {
  const status = taskStatusNamed(word);
  if (!status) throw outcomeError(400, 'value', `"${word}" is no status; there are ${PHPID_TASK_STATUSES.join(', ')}`);
  return status;
}

function wholeNumber(parameters: URLSearchParams, name: string, least: number): number | undefined {
  const text = parameters.get(name);
  if (text === null) return undefined;
  if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
  throw outcomeError(400, 'value', `${name} must be a whole number from ${least}, not "${text}"`);
}
