import { parseXml } from '../../src/xml/parse.ts';

// Reads raw documents. It shares nothing with src/documents, so that it can check it.

/** Milligrams a week and the last day. Either is undefined where the document gives no single answer. */
export interface Treatment {
  perWeek?: number;
  end?: string;
}

const HOURS = { h: 1, d: 24, wk: 168 };
const total = (amounts: (number | undefined)[]) =>
  amounts.length > 0 && amounts.every((one) => one !== undefined)
    ? Math.round(amounts.reduce((sum, one) => sum + one, 0))
    : undefined;
const agreed = <T>(readings: T[]) => (new Set(readings).size === 1 ? readings[0] : undefined);
const after = (start: string | undefined, days: number) =>
  start && new Date(Date.parse(start) + days * 86_400_000).toISOString().slice(0, 10);

export function treatmentIn(text: string): Treatment {
  return text.trimStart().startsWith('{') ? inFhir(JSON.parse(text)) : inCda(text);
}

function inFhir(bundle): Treatment {
  const { resource } = bundle.entry.find((each) => /^Medication\w/.test(each.resource.resourceType));
  const dosages = resource.dosage ?? resource.dosageInstruction ?? [];
  const ends = dosages.map(({ timing }) => {
    const { boundsPeriod, boundsDuration } = timing?.repeat ?? {};
    const isWhole = boundsDuration && dosages.length === 1;
    return boundsPeriod?.end ?? (isWhole ? after(resource.effectivePeriod?.start, boundsDuration.value) : undefined);
  });
  const isStepwise =
    new Set(dosages.flatMap(({ sequence }) => sequence ?? [])).size > 1 ||
    new Set(dosages.map(({ timing }) => JSON.stringify(timing?.repeat?.boundsPeriod))).size > 1;
  return {
    perWeek: isStepwise ? undefined : total(dosages.map(fhirAmount)),
    end: resource.effectivePeriod?.end ?? agreed(ends),
  };
}

function fhirAmount({ timing, doseAndRate, maxDosePerPeriod }) {
  const dose = doseAndRate?.[0]?.doseQuantity;
  const { frequency, period, periodUnit, when = [], timeOfDay = [], dayOfWeek = [], ...rest } = timing?.repeat ?? {};
  if (!dose || dose.comparator || maxDosePerPeriod || timing?.event) return undefined;
  if (rest.count || rest.frequencyMax || rest.periodMax) return undefined;
  const hours = period * HOURS[periodUnit];
  const times = when.length + timeOfDay.length;
  // Doses a week by each way to count them. All have to agree.
  const readings = [];
  if (timing?.code) readings.push({ QD: 7, BID: 14 }[timing.code.coding[0].code]);
  if (hours && (frequency || times + dayOfWeek.length === 0)) readings.push(((frequency ?? 1) * 168) / hours);
  if (dayOfWeek.length > 0) readings.push((dayOfWeek.length * (times || 1) * 168) / Math.max(hours || 0, 168));
  else if (times > 0) {
    const days = hours > 24 ? Math.min(((frequency ?? 1) * 168) / hours, 7) : 7;
    readings.push(times * days);
  }
  const doses = agreed(readings.map((one) => one.toFixed(6)));
  return doses && Number(doses) * dose.value;
}

function inCda(xml: string): Treatment {
  const [main, ...steps] = parseXml(xml).descendants('substanceAdministration');
  const [course] = main.findAll('effectiveTime');
  const day = (name: string) => course.value(`${name}/@value`)?.replace(/^(....)(..)(..).*/, '$1-$2-$3');
  const width = course.value('width/@value');
  return {
    perWeek: total((steps.length > 0 ? steps : [main]).map((each) => cdaAmount(each, each === main ? 1 : 0))),
    end: day('high') ?? (width && after(day('low'), Number(width))),
  };
}

function cdaAmount(administration, skipped: number) {
  const dose = administration.value('doseQuantity/@value') ?? administration.value('doseQuantity/high/@value');
  const times = administration.findAll('effectiveTime').slice(skipped);
  const [time] = times;
  if (!dose || times.length !== 1 || administration.find('repeatNumber') || administration.find('maxDoseQuantity'))
    return undefined;
  const parts = time.find('comp') ? time.findAll('comp') : [time];
  const doses = parts.map((part) => {
    if (part.attr('operator') === 'E' || part.find('phase/width')) return Number.NaN;
    if (part.value('event/@code')) return 7;
    return 168 / (Number(part.value('period/@value')) * HOURS[part.value('period/@unit')]);
  });
  return doses.reduce((sum, one) => sum + one) * Number(dose) || undefined;
}
