const DATE_TIME = /^(\d{4})-(\d\d)-(\d\d)T\d\d:\d\d:\d\d(?:\.\d+)?(Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?$/;

/**
 * An xs:dateTime in milliseconds, or NaN. It is in UTC, also when it does not say so (SAML core 1.3.3).
 * `Date.parse` alone would take 30 February for a day in March.
 */
export function samlInstant(text: string | undefined): number {
  const [whole, year, month, day, zone] = DATE_TIME.exec(text ?? '') ?? [];
  const date = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
  const exists = whole && year !== '0000' && date.getUTCMonth() === Number(month) - 1;
  return exists ? Date.parse(zone ? whole : `${whole}Z`) : Number.NaN;
}

/** The time of a check, and by how much the sender's clock may differ. */
export interface Moment {
  readonly now: Date;
  readonly skewMs: number;
}

export function liesAhead(time: string | undefined, { now, skewMs }: Moment): boolean {
  return now.getTime() + skewMs < samlInstant(time);
}

export function hasPassed(time: string | undefined, { now, skewMs }: Moment): boolean {
  return now.getTime() - skewMs >= samlInstant(time);
}
