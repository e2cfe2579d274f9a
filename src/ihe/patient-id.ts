/** An HL7 instance identifier. */
export interface InstanceId {
  readonly root?: string;
  readonly extension?: string;
}

const ESCAPES = { '\\': '\\E\\', '^': '\\S\\', '&': '\\T\\', '~': '\\R\\' } as const;

/** `extension^^^&root&ISO`. The bar is not escaped: Germany's ids hold it as data. */
export function toCx({ root = '', extension = '' }: InstanceId): string {
  return `${extension.replace(/[\\^&~]/g, (character) => ESCAPES[character as keyof typeof ESCAPES])}^^^&${root}&ISO`;
}

export function fromCx(cx: string): InstanceId {
  const [extension = '', , , authority = ''] = cx.trim().split('^');
  const meaning = (sequence: string): string => Object.entries(ESCAPES).find(([, s]) => s === sequence)?.[0] ?? '|';
  return { extension: extension.replace(/\\[ESTRF]\\/g, meaning), root: authority.split('&')[1] || undefined };
}

export const ACCESS_CODE = /^[A-Za-z0-9]{6}$/;

/** Where a patient hands over an access code, the patient id is `id|code`. */
export function withAccessCode(id: string, accessCode: string | undefined): string {
  return accessCode === undefined ? id : `${id}|${accessCode}`;
}

export function splitAccessCode(extension: string): { id: string; accessCode?: string } {
  const bar = extension.indexOf('|');
  return bar < 0 ? { id: extension } : { id: extension.slice(0, bar), accessCode: extension.slice(bar + 1) };
}
