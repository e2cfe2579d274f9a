import { readFileSync } from 'node:fs';
import { isCallExpression, isObjectLiteralExpression } from 'typescript/ast/is';
import { API, SymbolFlags, TypeFlags } from 'typescript/sync';
import { packagePath } from '../src/base/files.ts';
import { type AnswerSchemas, SCHEMA_REFERENCE } from '../src/http/openapi.ts';

/** The JSON Schema of each route's answer, from what the compiler knows its handler to return. */
export function answerSchemas(): AnswerSchemas {
  const api = new API({ cwd: packagePath('.') });
  try {
    const { options, fileNames } = api.parseConfigFile(packagePath('tsconfig.json'));
    const files = fileNames.filter((file) => readFileSync(file, 'utf8').includes('route({')).sort();
    const program = api.createProgram(files, options);
    const { checker } = program.getProject();
    const writer = new SchemaWriter(checker);
    const answers = new Map<string, object[]>();
    for (const definition of files.flatMap((file) => definitionsIn(program.getSourceFile(file)))) {
      const member = (name) => definition.properties.find((property) => property.name?.text === name);
      const [handler] = checker.getTypeAtLocation(member('handle')).getCallSignatures();
      const answer = checker.getAwaitedType(checker.getReturnTypeOfSignature(handler));
      const schemas = alternativesOf(answer).flatMap((type) => (isDownload(type) ? [] : writer.schema(type)));
      if (schemas.length === 0 || member('status')?.initializer.text === '204') continue;
      const id = member('operationId').initializer.text;
      if (!id) throw new Error(`a route in ${definition.getSourceFile().fileName} needs a literal operationId`);
      // Germany and the other countries each have a handler for some operations.
      answers.set(id, [...(answers.get(id) ?? []), ...schemas]);
    }
    return {
      answers: sorted([...answers].map(([id, schemas]) => [id, anyOf(schemas)])),
      schemas: sorted(writer.named),
    };
  } finally {
    api.close();
  }
}

function definitionsIn(node, found = []) {
  const [argument] = isCallExpression(node) && node.expression.text === 'route' ? node.arguments : [];
  if (argument && isObjectLiteralExpression(argument)) found.push(argument);
  node.forEachChild((child) => void definitionsIn(child, found));
  return found;
}

const sorted = (entries) => Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));
const isDownload = (type) => type.getSymbol()?.name === 'Download';
const isOurs = (symbol) => !symbol.declarations.some(({ path }) => /node_modules|lib\..*d\.ts$/.test(path));
const membersOf = (type) => (type.isUnionType() ? type.getTypes() : [type]);
const isAbsent = ({ flags }) => Boolean(flags & (TypeFlags.Undefined | TypeFlags.Void | TypeFlags.Never));
const alternativesOf = (type) => membersOf(type).filter((member) => !isAbsent(member));

/** Literals of one type become one enumeration. */
function anyOf(schemas) {
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  const merged = distinct.flatMap((schema) => {
    if (!schema.enum) return schema;
    const alike = distinct.filter((other) => other.enum && other.type === schema.type);
    if (schema !== alike[0]) return [];
    const values = alike.flatMap((other) => other.enum).sort();
    return schema.type === 'boolean' && values.length === 2 ? { type: 'boolean' } : { ...schema, enum: values };
  });
  return merged.length === 1 ? merged[0] : { anyOf: merged };
}

/** Describes a type as `JSON.stringify` writes its values. */
class SchemaWriter {
  readonly named = new Map<string, object>();
  readonly #names = new Map<number, string>();

  constructor(private readonly checker) {}

  schema(type, depth = 0) {
    const { checker } = this;
    const { flags } = type;
    if (depth > 30) throw new Error(`${checker.typeToString(type)} contains itself, and needs a name`);
    if (type.isUnionType()) return anyOf(alternativesOf(type).map((member) => this.schema(member, depth + 1)));
    if (flags & (TypeFlags.Any | TypeFlags.Unknown)) return {};
    if (flags & TypeFlags.Null) return { type: 'null' };
    if (flags & TypeFlags.NonPrimitive) return { type: 'object' };
    if (flags & TypeFlags.Literal) return { type: typeof type.value, enum: [type.value] };
    if (flags & TypeFlags.StringLike) return { type: 'string' };
    if (flags & TypeFlags.NumberLike) return { type: 'number' };
    if (checker.isArrayType(type) || checker.isTupleType(type)) {
      const items = checker.getTypeArguments(type).flatMap(alternativesOf);
      return { type: 'array', items: items.length > 0 && anyOf(items.map((item) => this.schema(item, depth + 1))) };
    }
    const symbol = type.getAliasSymbol() ?? type.getSymbol();
    if (symbol?.name === 'Date') return { type: 'string', format: 'date-time' };
    if (/^(Readonly)?(Map|Set)$|^(Buffer|Uint8Array|RegExp)$/.test(symbol?.name) || type.getCallSignatures().length) {
      throw new Error(`an answer holds ${checker.typeToString(type)}, which JSON cannot carry`);
    }
    const hasName = symbol && !symbol.name.startsWith('__') && isOurs(symbol);
    return hasName ? this.#reference(type, symbol) : this.#object(type, depth);
  }

  #reference(type, symbol) {
    if (!this.#names.has(type.id)) {
      // A generic type has one name for several shapes.
      let { name } = symbol;
      for (let count = 2; this.named.has(name); count++) name = `${symbol.name}${count}`;
      this.#names.set(type.id, name);
      this.named.set(name, {});
      this.named.set(name, { ...this.#description(symbol), ...this.#object(type, 0) });
    }
    return { $ref: SCHEMA_REFERENCE + this.#names.get(type.id) };
  }

  #object(type, depth) {
    const properties = {};
    const required = [];
    for (const property of type.getProperties()) {
      const value = this.checker.getTypeOfSymbol(property);
      if (alternativesOf(value).length === 0) continue;
      properties[property.name] = { ...this.#description(property), ...this.schema(value, depth + 1) };
      const mayLack = property.flags & SymbolFlags.Optional || value.flags & TypeFlags.Unknown;
      if (!mayLack && !membersOf(value).some(isAbsent)) required.push(property.name);
    }
    const [index] = type.getIndexInfos();
    return {
      type: 'object',
      ...(Object.keys(properties).length > 0 && { properties }),
      ...(required.length > 0 && { required }),
      ...(index && { additionalProperties: this.schema(index.valueType, depth + 1) }),
    };
  }

  #description(symbol) {
    const comment = symbol.getDocumentationComment(this.checker);
    const description = comment.replace(/\{@link (.*?)\}/g, '$1').replace(/\s+/g, ' ');
    return description ? { description } : {};
  }
}
