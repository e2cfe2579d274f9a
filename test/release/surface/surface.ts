/**
 * A public surface as plain facts: for each subject, such as a flag or a field, what it can be.
 * A subject that ends in {@link NEEDS} lists what a caller has to give.
 */
export type Surface = Record<string, string[]>;

export const NEEDS = ' needs';

export function note(surface: Surface, subject: string, ...facts: string[]): void {
  surface[subject] = [...new Set([...(surface[subject] ?? []), ...facts])].sort();
}

/** What users of `released` would miss, or newly have to give. Additions are no break. */
export function breaks(released: Surface, current: Surface): string[] {
  const gone = Object.entries(released).flatMap(([subject, facts]) => {
    if (subject.endsWith(NEEDS)) return [];
    if (!current[subject]) return [`${subject} is gone`];
    // Giving a type to a result that had none takes nothing away. For a parameter, it would.
    const owed = facts.filter((fact) => fact !== 'unknown' || /\(\d/.test(subject));
    return owed.filter((fact) => !current[subject].includes(fact)).map((fact) => `${subject} has lost ${fact}`);
  });
  const demanded = Object.entries(current).flatMap(([subject, names]) => {
    if (!subject.endsWith(NEEDS) || !released[subject.slice(0, -NEEDS.length)]) return [];
    return names.filter((name) => !released[subject]?.includes(name)).map((name) => `${subject} ${name}, which is new`);
  });
  return [...gone, ...demanded];
}

/** Notes a JSON Schema of something that users send. Alternatives with a fixed field are told apart by it. */
export function noteSchema(surface: Surface, subject: string, schema): void {
  const alternatives = schema.anyOf ?? schema.oneOf ?? [];
  for (const alternative of alternatives) {
    const named = tagsOf(alternative)?.map((tag) => `${subject}<${tag}>`) ?? [subject];
    for (const name of named) noteSchema(surface, name, alternative);
  }
  const literals = schema.enum ?? ('const' in schema ? [schema.const] : undefined);
  note(surface, subject, ...(literals?.map((value) => JSON.stringify(value)) ?? [schema.type ?? []].flat()));
  for (const [name, field] of Object.entries(schema.properties ?? {})) noteSchema(surface, `${subject}.${name}`, field);
  if (schema.required?.length && alternatives.length === 0) note(surface, subject + NEEDS, ...schema.required);
  if (schema.items) noteSchema(surface, `${subject}[]`, schema.items);
  if (schema.additionalProperties) noteSchema(surface, `${subject}.*`, schema.additionalProperties);
}

function tagsOf({ properties, required = [] }): string[] | undefined {
  const tag = required.map((name) => properties[name]).find((field) => field.const ?? field.enum);
  return tag && (tag.enum ?? [tag.const]);
}

/** One subject to a line, so that a difference is easy to read. */
export function formatted(surface: Surface): string {
  const lines = Object.entries(surface).map(
    ([subject, facts]) => `${JSON.stringify(subject)}: ${JSON.stringify(facts)}`,
  );
  return `{\n${lines.join(',\n')}\n}\n`;
}
