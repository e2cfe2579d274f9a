import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

/** A copy in which an object may have only the members that its schema names. */
export function closed(schema) {
  if (Array.isArray(schema)) return schema.map(closed);
  if (typeof schema !== 'object' || schema === null) return schema;
  const copy = Object.fromEntries(Object.entries(schema).map(([name, value]) => [name, closed(value)]));
  return copy.type === 'object' && copy.properties ? { additionalProperties: false, ...copy } : copy;
}

/** Holds answers against an OpenAPI file whose references stay within it. */
export class DeclaredAnswers {
  readonly #ajv = addFormats(new Ajv({ strict: false, allErrors: true, logger: false }));

  constructor(readonly description) {
    this.#ajv.addSchema(description, 'api');
  }

  /** Of two templates that fit, the one with fewer parameters is meant (OpenAPI 3.1, 4.8.8.1). */
  operationAt(method: string, url: string) {
    const path = url.replace(/\?.*/, '');
    const template = Object.keys(this.description.paths)
      .filter((one) => this.description.paths[one][method.toLowerCase()])
      .sort((a, b) => a.split('{').length - b.split('{').length)
      .find((one) => new RegExp(`^${one.replace(/\{\w+\}/g, '[^/]+')}$`).test(path));
    if (!template) throw new Error(`${method} ${path} is not declared`);
    return { template, ...this.description.paths[template][method.toLowerCase()] };
  }

  /** Where the status, the content type or the body differs from what is declared. */
  async differences(method: string, url: string, response: Response): Promise<string[]> {
    const { template, responses } = this.operationAt(method, url);
    const status = responses[response.status] ? String(response.status) : 'default';
    if (!responses[status]) return [`the status ${response.status} is not declared`];
    const text = await response.clone().text();
    const { content } = responses[status];
    if (!content) return text ? ['no body is declared'] : [];
    const type = response.headers.get('Content-Type')?.replace(/;.*/, '');
    if (!content[type]) return content['*/*'] ? [] : [`the content type ${type} is not declared`];
    if (type !== 'application/json') return [];
    const pointer = ['paths', template, method.toLowerCase(), 'responses', status, 'content', type, 'schema'];
    const $ref = `api#/${pointer.map((part) => encodeURIComponent(part.replaceAll('/', '~1'))).join('/')}`;
    const validate = this.#ajv.compile({ $ref });
    if (validate(JSON.parse(text))) return [];
    const said = validate.errors.map(({ instancePath, message, params }) =>
      [instancePath, message, params.additionalProperty].filter(Boolean).join(' '),
    );
    return [...new Set(said)];
  }
}
