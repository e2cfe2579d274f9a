import { hl7ToIso } from '../base/hl7-time.ts';
import { type Form, form } from './checks.ts';

export const TIMESTAMP: Form = {
  description: 'a real date in the form yyyyMMddHHmmss+ZZZZ, or its beginning',
  test(value) {
    const iso = hl7ToIso(value) ?? '';
    const date = iso.slice(0, 10);
    // Date.parse takes 30 February for a day in March, so the date has to survive a round trip.
    return !Number.isNaN(Date.parse(iso)) && new Date(date).toISOString().startsWith(date);
  },
};

export const NUMBER = form(/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i, 'a number, with a point for decimals');

export const POSITIVE_NUMBER: Form = {
  description: 'a number above zero, with a point for decimals',
  test: (value) => NUMBER.test(value) && Number(value) > 0 && Number.isFinite(Number(value)),
};
