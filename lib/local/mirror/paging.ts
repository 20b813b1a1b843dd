import { invalidParameter } from "./http-error.js";
import { parseLimit } from "./parameters.js";
import type { RouteRequest } from "./route.js";
import { firstWhere, type Sequence, sliceOf } from "./sequence.js";

/** A number by which a list is sorted, and which a query parameter filters. */
export interface Column<Item> {
  parameter: string;
  of(item: Item): bigint | number;
  parse(text: string, parameter: string): bigint;
  format(value: bigint): string;
}

export interface Listing<Item> {
  /** The list's name in the answer. */
  field: string;
  /** The sort keys, most significant first. Together they tell any two items apart. */
  columns: readonly [Column<Item>, ...Column<Item>[]];
  order: "asc" | "desc";
  /** Whether to refuse the filters that a database index on the two columns could not serve, as a real mirror does. */
  indexed?: boolean;
  /** A further filter, beside those on the columns. */
  where?(item: Item): boolean;
  json(item: Item): object;
}

const TESTS = {
  eq: (value: bigint, bound: bigint) => value === bound,
  ne: (value: bigint, bound: bigint) => value !== bound,
  gt: (value: bigint, bound: bigint) => value > bound,
  gte: (value: bigint, bound: bigint) => value >= bound,
  lt: (value: bigint, bound: bigint) => value < bound,
  lte: (value: bigint, bound: bigint) => value <= bound,
};

export interface Condition {
  operator: keyof typeof TESTS;
  bound: bigint;
}

/** Reads each `parameter=value` and `parameter=gte:value`. */
export function conditionsOn(
  { queries }: RouteRequest,
  column: Pick<Column<never>, "parameter" | "parse">,
): Condition[] {
  return (queries[column.parameter] ?? []).map((text) => {
    const [, operator = "eq", value = ""] =
      /^(?:(eq|ne|gte?|lte?):)?(.+)$/i.exec(text) ?? invalidParameter(column.parameter);
    return {
      operator: operator.toLowerCase() as Condition["operator"],
      bound: column.parse(value, column.parameter),
    };
  });
}

/** Whether a value meets all the conditions. Of several `eq` conditions it has to meet only one. */
export function meets(conditions: readonly Condition[], value: bigint): boolean {
  const choices = conditions.filter(({ operator }) => operator === "eq");
  const isChosen = choices.length === 0 || choices.some(({ bound }) => bound === value);
  return (
    isChosen && conditions.every(({ operator, bound }) => operator === "eq" || TESTS[operator](value, bound))
  );
}

/** Allows one value or one range for each column. A bound on the second needs an inclusive bound on the first. */
function checkIndexed<Item>(columns: readonly Column<Item>[], conditions: readonly Condition[][]): void {
  for (const [at, { parameter }] of columns.entries()) {
    const sides = conditions[at]!.map(({ operator }) => operator.slice(0, 2));
    const before = conditions[at - 1]?.map(({ operator }) => operator);
    const isAnchored = (side: string): boolean =>
      !before || before.some((operator) => side === "eq" || operator === "eq" || operator === `${side}e`);
    const isOneRange = new Set(sides).size === sides.length && (sides.length === 1 || !sides.includes("eq"));
    if (!isOneRange || sides.includes("ne") || !sides.every(isAnchored)) invalidParameter(parameter);
  }
}

/** As on a real mirror, a range on a later column applies only at the inclusive edge of the column before it. */
function matcher<Item>(
  columns: readonly Column<Item>[],
  conditions: readonly Condition[][],
): (item: Item) => boolean {
  return (item) => {
    const released = new Set<string>();
    return columns.every((column, at) => {
      const value = BigInt(column.of(item));
      const binding = conditions[at]!.filter(({ operator }) => !released.has(operator.slice(0, 2)));
      for (const { operator, bound } of binding) {
        if (operator.length === 3 && value !== bound) released.add(operator.slice(0, 2));
      }
      return meets(binding, value);
    });
  };
}

function nextLink<Item>(
  request: RouteRequest,
  columns: readonly Column<Item>[],
  last: Item,
  beyond: "gt" | "lt",
): string {
  const entries = Object.entries(request.queries).flatMap(([name, values = []]) =>
    values
      .filter(
        (value) =>
          !(columns.some(({ parameter }) => parameter === name) && value.toLowerCase().startsWith(beyond)),
      )
      .map((value) => `${name}=${encodeURIComponent(value).replaceAll("%3A", ":")}`),
  );
  const cursor = columns.map(
    (column, at) =>
      `${column.parameter}=${beyond}${at < columns.length - 1 ? "e" : ""}:${column.format(BigInt(column.of(last)))}`,
  );
  return `${request.path}?${[...entries, ...cursor].join("&")}`;
}

/** Whether an item comes before ("gt") or after ("lt") every match. In a sorted list, such items are at one end. */
function isOutside<Item>(
  side: "gt" | "lt",
  columns: readonly Column<Item>[],
  conditions: readonly Condition[][],
  item: Item,
): boolean {
  for (const [at, column] of columns.entries()) {
    const value = BigInt(column.of(item));
    const isPinned = conditions[at]!.filter(({ operator }) => operator === "eq").length === 1;
    const bounds = conditions[at]!.map(({ operator, bound }): Condition => ({
      operator: operator === "eq" && isPinned ? `${side}e` : operator,
      bound,
    })).filter(({ operator }) => operator.startsWith(side));
    if (!meets(bounds, value)) return true;
    if (!bounds.some(({ bound }) => bound === value)) break;
  }
  return false;
}

/** Leaves out, by binary search, the items of a sorted list that come before or after every match. */
function stretchWithin<Item>(
  items: Sequence<Item>,
  columns: readonly Column<Item>[],
  conditions: readonly Condition[][],
): Sequence<Item> {
  const start = firstWhere(items, (item) => !isOutside("gt", columns, conditions, item));
  return sliceOf(
    items,
    start,
    firstWhere(items, (item) => isOutside("lt", columns, conditions, item)),
  );
}

/** Cuts a list that is sorted by `column` down to the stretches that can meet the conditions: one for each `eq` value. */
export function stretchesFor<Item>(
  items: Sequence<Item>,
  column: Column<Item>,
  conditions: readonly Condition[],
): Sequence<Item>[] {
  const ranges = conditions.filter(({ operator }) => operator !== "eq");
  const values = new Set(conditions.filter(({ operator }) => operator === "eq").map(({ bound }) => bound));
  const choices = [...values].map((bound): Condition[] => [...ranges, { operator: "eq", bound }]);
  return (choices.length > 0 ? choices : [ranges])
    .map((choice) => stretchWithin(items, [column], [choice]))
    .filter(({ length }) => length > 0);
}

function inOrderOf<Item>(columns: readonly Column<Item>[]): (a: Item, b: Item) => number {
  return (a, b) =>
    columns.reduce((order, column) => order || Number(BigInt(column.of(a)) - BigInt(column.of(b))), 0);
}

export function orderAskedFor({ query }: RouteRequest, byDefault: "asc" | "desc"): "asc" | "desc" {
  const order = query.order?.toLowerCase() ?? byDefault;
  return order === "asc" || order === "desc" ? order : invalidParameter("order");
}

/** Gives one page of the merged lists, which are each in ascending order. A late page costs no more than the first. */
export function pageOfMerged<Item>(
  request: RouteRequest,
  lists: readonly Sequence<Item>[],
  listing: Listing<Item>,
): object {
  const { columns } = listing;
  const order = orderAskedFor(request, listing.order);
  const limit = parseLimit(request.query.limit);
  const conditions = columns.map((column) => conditionsOn(request, column));
  if (listing.indexed) checkIndexed(columns, conditions);

  const matches = matcher(columns, conditions);
  const firstMatches = (items: Sequence<Item>): Item[] => {
    const stretch = stretchWithin(items, columns, conditions);
    const found: Item[] = [];
    for (let step = 0; step < stretch.length && found.length <= limit; step++) {
      const item = stretch.at(order === "asc" ? step : stretch.length - 1 - step)!;
      if (matches(item) && (listing.where?.(item) ?? true)) found.push(item);
    }
    return found;
  };
  const compare = inOrderOf(columns);
  const page = [...new Set(lists.flatMap(firstMatches))].sort((a, b) =>
    order === "asc" ? compare(a, b) : compare(b, a),
  );
  // A column that is held to one value needs no cursor.
  const moving = columns.filter(
    (_, at) => conditions[at]!.filter(({ operator }) => operator === "eq").length !== 1,
  );
  const next =
    page.length > limit ? nextLink(request, moving, page[limit - 1]!, order === "asc" ? "gt" : "lt") : null;
  return { [listing.field]: page.slice(0, limit).map((item) => listing.json(item)), links: { next } };
}

/** One page of `items`, which are in ascending order already. */
export function pageOfSorted<Item>(
  request: RouteRequest,
  items: Sequence<Item>,
  listing: Listing<Item>,
): object {
  return pageOfMerged(request, [items], listing);
}

export function pageOf<Item>(request: RouteRequest, items: readonly Item[], listing: Listing<Item>): object {
  return pageOfSorted(request, [...items].sort(inOrderOf(listing.columns)), listing);
}
