import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Remark } from '../documents/model/remark.ts';
import type { Identifier } from '../documents/model/values.ts';
import type { SummaryReading } from '../documents/read/summary.ts';
import { writeLevel1 } from '../documents/write/cda/level1.ts';
import { writeLevel3 } from '../documents/write/cda/level3.ts';
import type { WriteOptions } from '../documents/write/options.ts';
import type { Render } from './renditions.ts';

/** The record says whose summary it is, whatever ids the file came with. */
export function summaryOfPatient({ summary, remarks }: SummaryReading, own: readonly Identifier[]): SummaryReading {
  const { patient } = summary;
  const rival = ({ root }: Identifier): Identifier | undefined => own.find((id) => id.root === root);
  const noted = patient.ids.flatMap((id): Remark[] => {
    const { extension = id.extension } = rival(id) ?? {};
    const message = `the stored summary names the patient ${id.extension}, but it is in the account of ${extension}`;
    return extension === id.extension ? [] : [{ kind: 'missing-data', message }];
  });
  const ids = [...own, ...patient.ids.filter((id) => !rival(id))];
  return { summary: { ...summary, patient: { ...patient, ids } }, remarks: [...remarks, ...noted] };
}

export async function renderSummary(
  { summary, remarks }: SummaryReading,
  level: 3 | 1,
  options: WriteOptions,
): ReturnType<Render> {
  // Reading and writing a long summary each take a while; other requests get their turn in between.
  // The first turn only ends this round of the event loop; sockets are read in the next.
  await nextTurn();
  await nextTurn();
  const written = await (level === 3 ? writeLevel3 : writeLevel1)(summary, options);
  return { xml: written.xml, remarks: [...remarks, ...written.remarks] };
}
