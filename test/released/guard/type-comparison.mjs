import ts from "typescript";
import { INTERNAL } from "./describe-declarations.mjs";
import { hasModifier } from "./program.mjs";

const { ElementFlags, ModifierFlags, ObjectFlags, SignatureKind, SymbolFlags, TypeFlags } = ts;

/** A value goes from the user's code to the package: an argument, or a callback's result. */
export const INPUT = "input";
/** A value goes from the package to the user's code: a result, or a callback's argument. */
export const OUTPUT = "output";
const reverse = (direction) => (direction === INPUT ? OUTPUT : INPUT);

const isObject = (type) => (type.flags & (TypeFlags.Object | TypeFlags.Intersection)) !== 0;
const isOptional = (symbol) => (symbol.flags & SymbolFlags.Optional) !== 0;
const isMarker = ({ name }) => name.startsWith(`__@${INTERNAL}@`);
/** The checker's name for a symbol key ends in a number, which differs between the two reports. */
const keyOf = ({ name }) => name.replace(/^__@(.*)@\d+$/, "[$1]");
const nameOf = (type) => (type.aliasSymbol ?? type.symbol)?.name.replace(/^__.*/, "") ?? "";
const membersOf = (type) => (type.isUnion() ? type.types : [type]);
const isReadonly = ({ flags, declarations }) =>
  (flags & SymbolFlags.Accessor) === SymbolFlags.GetAccessor ||
  (declarations?.some((node) => hasModifier(node, ModifierFlags.Readonly)) ?? false);

/**
 * Finds where code that was written for a released type would not compile with the current one.
 *
 * The checker's assignability decides for primitives and for the types of other packages. It cannot decide for the
 * package's own objects: it compares a method's parameters in both directions, allows an optional property to vanish,
 * and takes two copies of a class for strangers. So those are taken apart here, member by member.
 */
export class TypeComparison {
  #checker;
  #isInReport;
  #successorOf;
  /** The problems of each pair and direction. A pair that is still being compared counts as having none. */
  #results = new Map();
  #ids = new Map();
  /** The directions in which each released type has been met. */
  directions = new Map();

  /** `successorOf` gives the current symbol for that of a released export. */
  constructor(checker, isInReport, successorOf) {
    this.#checker = checker;
    this.#isInReport = isInReport;
    this.#successorOf = successorOf;
  }

  /** Compares an export itself, where `compare` would take it on trust. */
  compareExport(released, current, direction, path) {
    return this.#compare(released, current, direction, path);
  }

  /** The problems, each as a sentence that begins with the path of what changed. */
  compare(released, current, direction, path) {
    // The checker gives `any` for a name that it cannot find, which would pass every comparison.
    if ([released, current].some(({ intrinsicName }) => ["error", "unresolved"].includes(intrinsicName)))
      return [`${path} has a type that cannot be resolved`];
    if (released === current) return [];
    this.directions.set(released, new Set(this.directions.get(released)).add(direction));
    const key = `${this.#idOf(released)} ${this.#idOf(current)} ${direction}`;
    if (this.#results.has(key)) return this.#results.get(key);

    const earlier = this.#results.size;
    this.#results.set(key, []);
    const problems = [
      ...new Set(
        this.#comparePackageObjects(released, current, direction, path) ??
          this.#compare(released, current, direction, path),
      ),
    ];
    if (problems.length > 0) {
      // The pairs that passed meanwhile may have relied on this one.
      for (const [later, found] of [...this.#results].slice(earlier))
        if (found.length === 0) this.#results.delete(later);
    }
    // A message with a path of its own is right for every place that meets the pair. Any other is made afresh.
    if (problems.length === 0 || this.#isNamedObject(released)) this.#results.set(key, problems);
    return problems;
  }

  /** Whether users get such objects only from the package, so that theirs gain every member that the type gains. */
  isPackageObject(type) {
    if (type.isIntersection()) return type.types.some((part) => this.isPackageObject(part));
    const isInstance = ((type.target ?? type).objectFlags & ObjectFlags.Class) !== 0;
    return (
      this.#isOwn(type) &&
      (isInstance || type.getProperties().some((one) => isMarker(one) && !isOptional(one)))
    );
  }

  /** Checks that the type arguments which released code could give are still taken. */
  compareTypeParameters(released = [], current = [], path) {
    const required = (list) => list.filter((parameter) => !parameter.getDefault()).length;
    if (current.length < released.length) return [`${path} takes fewer type arguments`];
    if (required(current) > required(released)) return [`${path} needs more type arguments`];
    return released.flatMap((parameter, position) =>
      this.compare(
        this.#constraintOf(parameter),
        this.#constraintOf(current[position]),
        INPUT,
        `${path}<${parameter.symbol.name}>`,
      ),
    );
  }

  #constraintOf(parameter) {
    return parameter.getConstraint() ?? this.#checker.getUnknownType();
  }

  #idOf(type) {
    if (!this.#ids.has(type)) this.#ids.set(type, this.#ids.size);
    return this.#ids.get(type);
  }

  #isOwn(type) {
    return type.symbol?.declarations?.some(this.#isInReport) ?? false;
  }

  #isNamedObject(type) {
    return this.#isOwn(type) && (type.symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface)) !== 0;
  }

  #mismatch(released, current, direction, path) {
    const [before, now] = [released, current].map((type) => this.#checker.typeToString(type));
    return [
      direction === INPUT
        ? `${path} no longer takes ${before}: it takes ${now}`
        : `${path} gave ${before}, and may now give ${now}`,
    ];
  }

  #assignable(released, current, direction, path) {
    const [source, target] = direction === INPUT ? [released, current] : [current, released];
    return this.#checker.isTypeAssignableTo(source, target)
      ? []
      : this.#mismatch(released, current, direction, path);
  }

  #comparePackageObjects(released, current, direction, path) {
    if (!this.isPackageObject(released) || current.isUnion()) return undefined;
    const successor = this.#successorOf(released.symbol);
    // The export's own comparison covers its members.
    if (successor && successor === current.symbol) {
      const count = released.target?.typeParameters?.length ?? 0;
      return this.#compareTypeArguments(released, current, direction, path, count);
    }
    if (direction === OUTPUT) return undefined;
    if (successor) {
      const fits = this.#checker.isTypeAssignableTo(
        this.#checker.getDeclaredTypeOfSymbol(successor),
        current,
      );
      const isOtherClass =
        current.symbol?.flags & SymbolFlags.Class &&
        !ancestorsOf(this.#checker, successor).includes(current.symbol);
      return fits && !isOtherClass ? [] : this.#mismatch(released, current, direction, path);
    }
    return this.isPackageObject(current) && this.compare(released, current, OUTPUT, path).length === 0
      ? []
      : undefined;
  }

  #compare(released, current, direction, path) {
    const checker = this.#checker;
    const [source, target] = direction === INPUT ? [released, current] : [current, released];
    if (current.flags & TypeFlags.Any || target.flags & TypeFlags.Unknown) return [];
    // The checker lets `any` pass for everything, but code that relied on it does not compile with less.
    if (released.flags & TypeFlags.Any) return this.#mismatch(released, current, direction, path);
    if (source.flags & TypeFlags.Never)
      return direction === INPUT || released === current
        ? []
        : this.#mismatch(released, current, direction, path);
    if (source.isUnion() || target.isUnion()) return this.#compareUnions(released, current, direction, path);
    if (released.flags & current.flags & (TypeFlags.UniqueESSymbol | TypeFlags.EnumLiteral)) {
      const isSame = released.symbol.name === current.symbol.name && released.value === current.value;
      return isSame ? [] : this.#mismatch(released, current, direction, path);
    }
    if (!isObject(released) || !isObject(current))
      return this.#assignable(released, current, direction, path);

    const isList = (type) => checker.isArrayType(type) || checker.isTupleType(type);
    if (isList(released) && isList(current)) return this.#compareLists(released, current, direction, path);
    const isForeign = (type) =>
      isList(type) ||
      (!this.#isOwn(type) && (type.symbol?.flags & (SymbolFlags.Class | SymbolFlags.Interface)) > 0);
    if (isForeign(released) && released.target && released.target === current.target) {
      return this.#compareTypeArguments(
        released,
        current,
        direction,
        path,
        released.target.typeParameters?.length ?? 0,
      );
    }
    if (isForeign(target) || (direction === INPUT && isForeign(source)))
      return this.#assignable(released, current, direction, path);
    return this.#compareObjects(
      released,
      current,
      direction,
      this.#isNamedObject(released) ? released.symbol.name : path,
    );
  }

  #compareTypeArguments(released, current, direction, path, count) {
    if (count === 0) return [];
    const [before, now] = [released, current].map((type) => this.#checker.getTypeArguments(type));
    return before
      .slice(0, count)
      .flatMap((type, at) => (now[at] ? this.compare(type, now[at], direction, path) : []));
  }

  /** Each member of the union that is given must fit a member of the union that is taken. */
  #compareUnions(released, current, direction, path) {
    const [source, target] = direction === INPUT ? [released, current] : [current, released];
    const ordered = (given, taken) => (direction === INPUT ? [given, taken] : [taken, given]);
    return membersOf(source).flatMap((given) => {
      if (membersOf(target).includes(given)) return [];
      if (!isObject(given) && this.#checker.isTypeAssignableTo(given, target)) return [];
      const candidates = membersOf(target).filter((taken) => isObject(taken) === isObject(given));
      const namesakes = candidates.filter((taken) => nameOf(taken) === nameOf(given));
      const attempt = (taken) => this.compare(...ordered(given, taken), direction, path);
      if ([...namesakes, ...membersOf(target)].some((taken) => attempt(taken).length === 0)) return [];
      const isOnlyMatch = isObject(given) && namesakes.length === 1;
      return isOnlyMatch ? attempt(namesakes[0]) : this.#mismatch(...ordered(given, target), direction, path);
    });
  }

  /** An array or a tuple, as its fixed elements, the element that repeats, and its least length. */
  #shapeOf(list) {
    const types = this.#checker.getTypeArguments(list);
    if (this.#checker.isArrayType(list)) {
      return { fixed: [], rest: types[0], least: 0, isReadonly: list.symbol.name === "ReadonlyArray" };
    }
    const { fixedLength, minLength, combinedFlags, readonly } = list.target;
    const rest = combinedFlags & ElementFlags.Variable ? types[fixedLength] : undefined;
    return { fixed: types.slice(0, fixedLength), rest, least: minLength, isReadonly: readonly };
  }

  #compareLists(released, current, direction, path) {
    const [before, now] = [released, current].map((list) => this.#shapeOf(list));
    const [given, taken] = direction === INPUT ? [before, now] : [now, before];
    if (
      (given.isReadonly && !taken.isReadonly) ||
      given.least < taken.least ||
      longest(given) > longest(taken)
    ) {
      return this.#mismatch(released, current, direction, path);
    }
    return this.#compareElements(before, now, direction, () => `${path}[]`);
  }

  #compareElements(before, now, direction, pathAt) {
    return Array.from({ length: Math.max(before.fixed.length, now.fixed.length) + 1 }).flatMap((_, at) => {
      const [released, current] = [before, now].map(({ fixed, rest }) => fixed[at] ?? rest);
      return released && current ? this.compare(released, current, direction, pathAt(at)) : [];
    });
  }

  #compareObjects(released, current, direction, path) {
    return [
      ...this.#compareProperties(released, current, direction, path),
      ...this.#compareIndexes(released, current, direction, path),
      ...this.#compareOverloads(released, current, SignatureKind.Call, direction, path),
      ...this.#compareOverloads(released, current, SignatureKind.Construct, direction, `new ${path}`),
    ];
  }

  #compareProperties(released, current, direction, path) {
    const checker = this.#checker;
    const [before, now] = [released, current].map(
      (type) => new Map(checker.getPropertiesOfType(type).map((property) => [keyOf(property), property])),
    );
    const problems = [];
    for (const [key, property] of before) {
      if (isMarker(property) || property.flags & SymbolFlags.Prototype) continue;
      const successor = now.get(key);
      const at = `${path}.${key}`;
      const type = checker.getTypeOfSymbol(property);
      if (!successor) {
        const indexed = direction === INPUT && current.getStringIndexType();
        problems.push(...(indexed ? this.compare(type, indexed, direction, at) : [`${at} is gone`]));
      } else if (direction === INPUT && isOptional(property) && !isOptional(successor)) {
        problems.push(`${at} is now required`);
      } else if (direction === OUTPUT && !isOptional(property) && isOptional(successor)) {
        problems.push(`${at} may now be missing`);
      } else if (direction === OUTPUT && !isReadonly(property) && isReadonly(successor)) {
        problems.push(`${at} is now read-only`);
      } else if (!(
        property.flags & SymbolFlags.Method &&
        property.valueDeclaration &&
        property.valueDeclaration === successor.valueDeclaration
      )) {
        // Left out above are the methods that both inherit from another package, whose generics have no samples.
        problems.push(...this.compare(type, checker.getTypeOfSymbol(successor), direction, at));
      }
    }
    if (direction === OUTPUT) return problems;
    const added = [...now].filter(([key, property]) => !before.has(key) && !isOptional(property));
    return [...problems, ...added.map(([key]) => `${path}.${key} is new and required`)];
  }

  #compareIndexes(released, current, direction, path) {
    const checker = this.#checker;
    return checker.getIndexInfosOfType(released).flatMap(({ keyType, type }) => {
      const at = `${path}[${checker.typeToString(keyType)}]`;
      const successor = checker
        .getIndexInfosOfType(current)
        .find((index) => checker.isTypeAssignableTo(keyType, index.keyType));
      return successor ? this.compare(type, successor.type, direction, at) : [`${at} is gone`];
    });
  }

  /** Each way in which a function is called must be served by one of the ways in which it is offered. */
  #compareOverloads(released, current, kind, direction, path) {
    const [before, now] = [released, current].map((type) => this.#checker.getSignaturesOfType(type, kind));
    const [called, offered] = direction === OUTPUT ? [before, now] : [now, before];
    if (before.length > 0 && now.length === 0) return [`${path} can no longer be called`];
    return called.flatMap((call, position) => {
      const attempt = (offer) =>
        this.#compareSignatures(...(direction === OUTPUT ? [call, offer] : [offer, call]), direction, path);
      if (
        [...offered.slice(position), ...offered.slice(0, position)].some(
          (offer) => attempt(offer).length === 0,
        )
      )
        return [];
      if (offered.length === called.length) return attempt(offered[position]);
      return [`${path} has nothing that fits ${this.#checker.signatureToString(call)}`];
    });
  }

  /** The lists of arguments that a signature takes: several where its rest parameter is a union of tuples. */
  #argumentListsOf({ parameters }) {
    const checker = this.#checker;
    const last = parameters.at(-1);
    const rest = last?.valueDeclaration?.dotDotDotToken ? last : undefined;
    const leading = parameters.filter((parameter) => parameter !== rest);
    const fixed = leading.map((parameter) => checker.getTypeOfSymbol(parameter));
    const least = leading.filter(({ valueDeclaration }) => !valueDeclaration?.questionToken).length;
    if (!rest) return [{ fixed, least }];
    return membersOf(checker.getTypeOfSymbol(rest))
      .filter(({ flags }) => !(flags & TypeFlags.Never))
      .map((list) => {
        const isList = checker.isArrayType(list) || checker.isTupleType(list);
        const tail = isList
          ? this.#shapeOf(list)
          : { fixed: [], rest: list.getNumberIndexType() ?? list, least: 0 };
        return { fixed: [...fixed, ...tail.fixed], rest: tail.rest, least: least + tail.least };
      });
  }

  #compareParameters(released, current, direction, path) {
    const pathAt = (at) => `${path}(${(released.parameters[at] ?? released.parameters.at(-1))?.name})`;
    const compareLists = (before, now) => {
      if (direction === OUTPUT && now.least > before.least) return [`${path} needs more arguments`];
      if (direction === OUTPUT && longest(now) < longest(before)) return [`${path} takes fewer arguments`];
      if (direction === INPUT && now.least < before.least) return [`${path} is given fewer arguments`];
      return this.#compareElements(before, now, reverse(direction), pathAt);
    };
    const lists = this.#argumentListsOf(current);
    return this.#argumentListsOf(released).flatMap((before) => {
      const attempts = lists.map((now) => compareLists(before, now));
      return (
        attempts.find((problems) => problems.length === 0) ??
        attempts[0] ?? [`${path} can no longer be called`]
      );
    });
  }

  #compareSignatures(released, current, direction, path) {
    const checker = this.#checker;
    const [before, now] = [released, current].map(({ typeParameters }) => typeParameters);
    const isAbstract = (signature) => {
      const node = signature.declaration;
      const owner =
        node && ts.isConstructorTypeNode(node) ? node : signature.getReturnType().symbol?.valueDeclaration;
      return path.startsWith("new ") && owner !== undefined && hasModifier(owner, ModifierFlags.Abstract);
    };
    if (isAbstract(current) && !isAbstract(released)) return [`${path} is now abstract`];
    const problems = [
      // A call that gave no type arguments has them inferred.
      ...(before ? this.compareTypeParameters(before, now, path) : []),
      ...this.#compareParameters(released, current, direction, path),
    ];
    if (problems.length > 0) return problems;

    const results = [released, current].map((signature) => checker.getReturnTypeOfSignature(signature));
    const taken = results[direction === OUTPUT ? 0 : 1];
    if ((checker.getAwaitedType(taken) ?? taken).flags & TypeFlags.Void) {
      const isPromise = (type) => type.getProperty("then") !== undefined;
      if (!isPromise(taken) || results.every(isPromise)) return [];
    }
    const changes = this.compare(...results, direction, `${path}()`);
    // A wider constraint makes a wider sample, whose result is wider too, though no released call gets that result.
    const isWidened = () =>
      before?.some(
        (parameter, at) =>
          this.compare(this.#constraintOf(parameter), this.#constraintOf(now[at]), OUTPUT, path).length > 0,
      );
    return changes.length > 0 && isWidened()
      ? this.compare(...results, reverse(direction), `${path}()`)
      : changes;
  }
}

const longest = ({ fixed, rest }) => (rest ? Infinity : fixed.length);

/** The classes that a class extends, nearest first. */
export function ancestorsOf(checker, symbol) {
  if (!(symbol?.flags & SymbolFlags.Class)) return [];
  const bases = checker.getBaseTypes(checker.getDeclaredTypeOfSymbol(symbol)).map((base) => base.symbol);
  return bases.flatMap((base) => [base, ...ancestorsOf(checker, base)]);
}
