import type { Remark } from '../model/remark.ts';
import type { PatientSummary } from '../model/summary.ts';
import { readSummary, type SummaryReading } from '../read/summary.ts';
import { writeLevel1 } from '../write/cda/level1.ts';
import { writeLevel3 } from '../write/cda/level3.ts';
import type { WriteOptions } from '../write/options.ts';

/** Reading a summary and writing its CDA, wherever that is done. */
export interface SummaryWork {
  read(bytes: Uint8Array): Promise<SummaryReading>;
  write(summary: PatientSummary, level: 3 | 1, options: WriteOptions): Promise<{ xml: string; remarks: Remark[] }>;
}

export const IN_THIS_THREAD: SummaryWork = {
  read: async (bytes) => readSummary(bytes),
  async write(summary, level, options) {
    const { xml, remarks } = await (level === 3 ? writeLevel3 : writeLevel1)(summary, options);
    return { xml, remarks };
  },
};
