import { DAY } from '../../../base/clock.ts';

/** `yyyy-MM-dd` in Germany, where prescriptions begin and expire. */
export function germanDate(instant: Date | string): string {
  return new Date(instant).toLocaleDateString('sv-SE', { timeZone: 'Europe/Berlin' });
}

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY).toISOString().slice(0, 10);
}

/** The same day of a later month, or that month's last day. */
export function addMonths(date: string, months: number): string {
  const start = new Date(date);
  const [year, month] = [start.getUTCFullYear(), start.getUTCMonth() + months];
  const sameDay = Date.UTC(year, month, start.getUTCDate());
  return new Date(Math.min(sameDay, Date.UTC(year, month + 1, 0))).toISOString().slice(0, 10);
}
