import type { Quantity, Ratio } from '../../documents/model/values.ts';
import type { FhirJson } from '../../fhir/write.ts';
import { formatStrength } from '../strength.ts';

function ucumQuantity({ value, unit = '1' }: Quantity): FhirJson {
  return { value: Number(value), unit, system: 'http://unitsofmeasure.org', code: unit };
}

/** The guide has a quantity where others have a ratio: 250 mg/5 mL is 50 mg/mL. */
export function strengthQuantity({ numerator, denominator }: Ratio): FhirJson {
  const value = String(Number((Number(numerator.value) / Number(denominator?.value ?? 1)).toPrecision(12)));
  const per = denominator?.unit ?? '1';
  return ucumQuantity({ value, unit: per === '1' ? numerator.unit : `${numerator.unit}/${per}` });
}

export function requestedStrength(strength: Ratio): FhirJson {
  const { numerator, denominator } = strength;
  const presentation =
    denominator && (denominator.unit ?? '1') !== '1'
      ? { presentationRatio: { numerator: ucumQuantity(numerator), denominator: ucumQuantity(denominator) } }
      : { presentationQuantity: strengthQuantity(strength) };
  return { ...presentation, textPresentation: formatStrength(strength) };
}

export function publishedStrength(strength: Ratio): FhirJson {
  return { presentationQuantity: strengthQuantity(strength), textPresentation: formatStrength(strength) };
}
