import { join } from 'node:path';
import ts from 'typescript';

const ENTRIES = ['planner-core/src/index.ts', 'server/src/protocol.ts'];
/** What users write may come to need less; what they read may come to promise more. */
const WRITTEN_BY_USERS =
  /Options|^Input|^Settings|\(\d\)|^ClientRequests.*\.params|^ServerRequests.*\.result/;

/** Every field of the library's types and of the custom LSP messages, as the compiler sees them. */
export function typeFacts(root: string): string[] {
  const files = ENTRIES.map((entry) => join(root, entry));
  const program = ts.createProgram(files, {
    strict: true,
    lib: ['lib.es2023.d.ts'],
    types: [],
    module: ts.ModuleKind.Preserve,
  });
  const checker = program.getTypeChecker();
  const exported = files
    .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))))
    .map((symbol) => {
      const own = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      const isValue = own.flags & ts.SymbolFlags.Value;
      return [
        isValue ? checker.getTypeOfSymbol(own) : checker.getDeclaredTypeOfSymbol(own),
        symbol.name,
      ] as const;
    });
  const exportedName = new Map(exported);

  function describe(type: ts.Type, path: string, outer: readonly ts.Type[]): string[] {
    if (outer.includes(type)) return [];
    if (outer.length > 0 && exportedName.has(type)) return [`${path}: ${exportedName.get(type)}`];
    const inner = (part: ts.Type, suffix: string) => describe(part, path + suffix, [...outer, type]);
    if (type.isUnion())
      return type.types.flatMap((member) => tagsOf(member).flatMap((tag) => inner(member, tag)));
    if (type.flags & ts.TypeFlags.Undefined) return [];
    if (!(type.flags & ts.TypeFlags.StructuredType)) return [`${path}: ${checker.typeToString(type)}`];
    if (checker.isArrayLikeType(type)) return inner(type.getNumberIndexType(), '[]');
    const [call] = type.getCallSignatures();
    if (call) {
      const needed = call.parameters.filter(
        ({ valueDeclaration }) => !checker.isOptionalParameter(valueDeclaration),
      );
      return [
        ...call.parameters.flatMap((parameter, i) => inner(checker.getTypeOfSymbol(parameter), `(${i + 1})`)),
        ...[1, 2, 3].filter((n) => n >= needed.length).map((n) => `${path} needs at most ${n} arguments`),
        ...inner(call.getReturnType(), '()'),
      ];
    }
    return [
      ...checker.getIndexInfosOfType(type).flatMap((index) => inner(index.type, '.*')),
      ...type.getProperties().flatMap((field) => {
        const isOptional = Boolean(field.flags & ts.SymbolFlags.Optional);
        const isPromise = isOptional === WRITTEN_BY_USERS.test(`${path}.${field.name}`);
        const presence = `${path}.${field.name} ${isOptional ? 'may be left out' : 'is always there'}`;
        return [...(isPromise ? [presence] : []), ...inner(checker.getTypeOfSymbol(field), `.${field.name}`)];
      }),
    ];
  }

  /** The members of a union are told apart by their `status` or `kind`. */
  function tagsOf(member: ts.Type): string[] {
    const field = member.getProperty('status') ?? member.getProperty('kind');
    if (!field) return [''];
    const tag = checker.getTypeOfSymbol(field);
    return (tag.isUnion() ? tag.types : [tag]).map(
      (each) => `<${checker.typeToString(each).replaceAll('"', '')}>`,
    );
  }

  return exported.flatMap(([type, name]) => describe(type, name, []));
}
