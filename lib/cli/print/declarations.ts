// Prints the file of `--out`. It describes each class with the type that an equivalent `dto` would
// have, so that `Input` and `Output` infer classes and `dto`s in the same way.
import { dirname } from 'node:path';
import { declarationsOf } from '../../model/declare/class-declarations.js';
import type {
  CodecShape,
  ResolvedField,
  ResolvedModel,
  ResolvedType,
} from '../../model/resolve/resolved.js';
import { isNullableElement } from '../../projection/contract.js';
import { cached } from '../../support/cache.js';
import { relativePath } from '../files.js';
import { isDeclaredClass } from '../survey.js';
import type { ExportedModel, ModelIndex } from '../survey.js';
import { fieldFacts, modelFacts, presenceFacts, typeRef, valueFacts } from './facts.js';
import { anyOf, block, comment, file, member, Names, pascalCase, quoted } from './syntax.js';

/** Where the user declared a value: an exported model, and the keys from there. */
interface Place {
  readonly owner: ExportedModel | undefined;
  readonly path: readonly string[];
}

/** Matches types that are specific to one field, and so not worth a shared alias. */
const FIELD_SPECIFIC = /\$|\bis\.(?:Model|At|Custom|Enum|OneOf|JsonName|Reads)</;

function below({ owner, path }: Place, key: string): Place {
  return { owner, path: [...path, key] };
}

/** Adds a `$` for each parent class, so that a subclass does not reuse its parent's key. */
function descriptionKey(value: unknown): string {
  const parent: unknown = Object.getPrototypeOf(value);
  return `$${declarationsOf(parent).length > 0 ? descriptionKey(parent) : 'dtoTypes'}`;
}

export class DeclarationFile {
  private readonly descriptionNames = new Names();
  private readonly importNames = new Names(new Set(['Date']));
  private readonly descriptions = new Map<ResolvedModel, string>();
  private readonly sharedTypes = new Map<string, string>();
  private readonly imports = new Map<ExportedModel, string>();
  private readonly owners = new Map<ResolvedField, ExportedModel>();

  constructor(
    private readonly index: ModelIndex,
    private readonly out: string,
  ) {
    for (const entry of index.exported) {
      const isTyped = typeof entry.value !== 'function' || isDeclaredClass(entry);
      if (!isTyped || !/^[\p{ID_Continue}$]+$/u.test(entry.name)) continue;
      for (const field of entry.model.fields) cached(this.owners, field, () => entry);
    }
  }

  print(): string {
    const classes = this.index.exported.filter(isDeclaredClass);
    // A default export cannot be augmented by name, so this file re-exports it under a name.
    const defaults = classes.filter(({ name }) => name === 'default');
    const namespaces = new Map<string, string[]>();
    for (const entry of classes) {
      const target = defaults.includes(entry) ? this.out : entry.file;
      cached(namespaces, target, () => []).push(this.augmentation(entry));
    }
    const augmentations = [...namespaces].map(
      ([target, lines]) => `declare module ${this.specifier(target)} ${block(lines)}`,
    );
    const descriptions: string[] = [];
    // The map grows as descriptions refer to further models.
    for (const [model, name] of this.descriptions) {
      descriptions.push(`export type ${name} = ${this.model(model)};`);
    }
    const head = [
      'import type { Described as is } from "express-dto-views";',
      ...this.importLines(classes),
      ...defaults.map((entry) => `export type { ${this.imported(entry)} };`),
    ];
    const shared = [...this.sharedTypes].map(([type, name]) => `export type ${name} = ${type};`);
    const parts = [head.join('\n'), ...descriptions, shared.sort().join('\n'), ...augmentations];
    return file(parts.filter((part) => part !== ''));
  }

  /** A module can be augmented only if it is in the program, so every class's file is imported. */
  private importLines(classes: readonly ExportedModel[]): string[] {
    const names = new Map(classes.map(({ file }): [string, string[]] => [file, []]));
    for (const [{ file, name }, local] of this.imports) {
      cached(names, file, () => []).push(local === name ? name : `${name} as ${local}`);
    }
    return [...names].map(([file, list]) => {
      const braces = list.length > 0 ? `{ ${list.join(', ')} }` : '{}';
      return `import type ${braces} from ${this.specifier(file)};`;
    });
  }

  private specifier(target: string): string {
    const path = relativePath(target, dirname(this.out));
    const compiled = path.replace(/(?:\.d)?\.([cm]?)(?:tsx?|jsx)$/, '.$1js');
    return quoted(compiled.startsWith('../') ? compiled : `./${compiled}`);
  }

  private imported(entry: ExportedModel): string {
    const name = entry.name === 'default' ? entry.model.name : entry.name;
    return cached(this.imports, entry, () => this.importNames.take(name));
  }

  /** Inside `declare module` the user's exports hide this file's names, hence the `$`. */
  private described(model: ResolvedModel): string {
    return cached(this.descriptions, model, () => `$${this.descriptionNames.take(model.name)}`);
  }

  /**
   * Gives a common field type an alias, which the compiler evaluates only once. The alias is named
   * after the type's content, so that it stays the same when other fields change.
   */
  private shared(type: string): string {
    if (FIELD_SPECIFIC.test(type)) return type;
    return cached(this.sharedTypes, type, () => {
      const parts = type.replace(/\bis\.(?:(?:Field|Scalar|Value)<)?/g, '').split(/, | \| /);
      return `$${this.descriptionNames.take(parts.map(pascalCase).join('_'))}`;
    });
  }

  private augmentation(entry: ExportedModel): string {
    const name = entry.name === 'default' ? this.imported(entry) : entry.name;
    const description = `{ model: ${this.described(entry.model)}; keys: keyof ${name} }`;
    return `namespace ${name} { const ${descriptionKey(entry.value)}: ${description}; }`;
  }

  /** `place` is given for a yup object, whose fields are declared inside another model's. */
  private model(model: ResolvedModel, place?: Place): string {
    const members = model.fields
      .filter(({ type }) => type.constant === undefined)
      .map((field) => {
        const start = place ?? { owner: this.owners.get(field), path: [] };
        const type = this.value(field.type, below(start, quoted(field.key)), fieldFacts(field));
        return comment(field.type.documentation) + member(field.key, this.shared(type));
      });
    const facts = modelFacts(model);
    return typeRef('Model', block(members), facts.length > 0 ? anyOf(facts) : undefined);
  }

  private declaredAt({ owner, path }: Place): string | undefined {
    if (!owner) return undefined;
    const name = this.imported(owner);
    const holder = typeof owner.value === 'function' ? name : typeRef('Data', `typeof ${name}`);
    return typeRef('At', holder, `[${path.join(', ')}]`);
  }

  private value(type: ResolvedType, place: Place, given: readonly string[]): string {
    const facts = [...given, ...valueFacts(type, () => this.declaredAt(place))];
    return typeRef('Field', this.shape(type, place), facts.length > 0 ? anyOf(facts) : undefined);
  }

  private shape({ shape, schemas }: ResolvedType, place: Place): string {
    const element = (type: ResolvedType, key: string): string => {
      const facts = isNullableElement(type, undefined) ? [typeRef('Nullable')] : [];
      return this.value(type, below(place, key), facts);
    };
    switch (shape.kind) {
      case 'list':
        return typeRef('List', element(shape.element, 'number'));
      case 'map':
        return typeRef('Map', element(shape.element, 'string'));
      case 'tuple': {
        const elements = shape.elements.map((type, at) => element(type, `${at}`));
        return typeRef('Tuple', `[${elements.join(', ')}]`);
      }
      case 'object':
        return schemas.length > 0
          ? this.model(shape.model(), place)
          : this.described(shape.model());
      case 'union': {
        const variants = [...shape.variants()].map(([tag, model]) =>
          member(tag, this.described(model)),
        );
        return typeRef('Union', quoted(shape.tag), `{ ${variants.join(' ')} }`);
      }
      case 'json':
        return typeRef('Json');
      case 'codec':
        return this.codec(shape, place);
      default:
        return shape.describe(() => this.declaredAt(place) ?? '{}');
    }
  }

  /** The command cannot see the types of `read` and `write`, so the property's type stands for both. */
  private codec({ codec, wire, sent }: CodecShape, place: Place): string {
    const inner = codec.read || codec.write ? { owner: undefined, path: [] } : place;
    const side = (type: ResolvedType): string => {
      const nullable = isNullableElement(type, undefined) ? [typeRef('Nullable')] : [];
      return this.value(type, inner, [...presenceFacts(type), ...nullable]);
    };
    const declared = (convert: unknown): string =>
      convert ? (this.declaredAt(place) ?? '{}') : typeRef('Unchanged');
    const held = codec.isJsonText
      ? ['string', typeRef('JsonText')]
      : [declared(codec.read), declared(codec.write)];
    return typeRef('Custom', side(wire), side(sent), ...held);
  }
}
