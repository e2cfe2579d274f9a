import { InputError } from '../base/errors.ts';
import { plural } from '../base/text.ts';
import { type Code, FORMAT, sameCode } from '../ihe/xds/codes.ts';
import { prescriptionDocumentId } from '../national/de/prescriptions/document-ids.ts';
import type { Parameter } from './step.ts';
import type { World } from './world.ts';

/** A prescription of the scenario, as it was ordered. */
export interface IssuedOne {
  readonly id: string;
  readonly kvnr: string;
  readonly pzn: string;
  readonly name: string;
  readonly substitutionAllowed: boolean;
}

/** The scenario's prescriptions, in the order of issue. */
export class Issued {
  readonly all: IssuedOne[] = [];
}

/** The numbers of the first and last prescription meant, from 1; none stands for all. */
export type Which = readonly number[];

export const WHICH: Parameter = {
  name: 'prescriptions',
  pattern:
    /(?:the|all|both) prescriptions?|(?:das|die|alle|beide) Rezepte?|(?:prescriptions?|Rezepte?) \d+(?: (?:to|bis) \d+)?/,
  doc: "which of the scenario's, in the order of issue: `the prescription`, `both prescriptions`, `prescription 2`, `Rezepte 6 bis 10`",
  read: (text): Which => text.match(/\d+/g)?.map(Number) ?? [],
};

export function issued(world: World, which: Which = []): IssuedOne[] {
  const { all } = world.state(Issued);
  if (all.length === 0) throw new InputError('no step before this one has given the patient a prescription');
  const [first = 1, last = which[0] ?? all.length] = which;
  if (first >= 1 && first <= last && last <= all.length) return all.slice(first - 1, last);
  throw new InputError(
    `there is no prescription ${which.join(' to ')}; the scenario has ${plural(all.length, 'prescription')}`,
  );
}

export function onlyOne(world: World, which: Which): IssuedOne {
  const [one, ...more] = issued(world, which);
  if (one && more.length === 0) return one;
  throw new InputError('this step is about one prescription; name it by its number, such as "prescription 1"');
}

/** `formats` is what `{level}` yields. */
export function documentIds(world: World, which: Which, formats: readonly Code[] = [FORMAT.prescription]): string[] {
  const levels = formats.map((format) => (sameCode(format, FORMAT.pdfInCda) ? 'PDF' : 'XML'));
  return issued(world, which).flatMap(({ id }) => levels.map((level) => prescriptionDocumentId(id, level)));
}
