import { bloomOf } from "../../services/contract/bloom.js";
import { formatInstant, MILLISECOND, SECOND } from "../../protocol/time.js";
import type { BlockSummary } from "../block-index.js";
import { timestampColumn } from "../columns.js";
import { invalidParameter, notFound } from "../http-error.js";
import { hexJson } from "../json.js";
import type { MirrorView } from "../mirror.js";
import { type Column, conditionsOn, meets, pageOfMerged, stretchesFor } from "../paging.js";
import { blockNameIn, blockNumberIn } from "../parameters.js";
import type { Route } from "../route.js";

const NUMBER: Column<BlockSummary> = {
  parameter: "block.number",
  of: ({ number }) => number,
  parse: (text, parameter) => BigInt(blockNumberIn(text) ?? invalidParameter(parameter)),
  format: String,
};
const TIMESTAMP = timestampColumn<BlockSummary>(({ endedAt }) => endedAt);
const ZERO_HASH = new Uint8Array(32);

/** Hedera's block is a file of records, named for the time at which it began. */
function fileNameOf({ startedAt }: BlockSummary): string {
  const second = new Date(Number(startedAt / MILLISECOND)).toISOString().replace(/\..*/, "");
  return `${second.replaceAll(":", "_")}.${String(startedAt % SECOND).padStart(9, "0")}Z.rcd.gz`;
}

function blockJson({ history }: MirrorView, block: BlockSummary): object {
  if (block.newLogs) block.bloom = bloomOf(block.newLogs, block.bloom);
  block.newLogs = undefined;
  return {
    count: block.count,
    gas_used: block.gasUsed,
    hapi_version: block.hapiVersion ?? null,
    hash: hexJson(block.hash),
    logs_bloom: hexJson(block.bloom ?? bloomOf([])),
    name: fileNameOf(block),
    number: block.number,
    previous_hash: hexJson(history.blocks.named(block.number - 1)?.hash ?? ZERO_HASH),
    size: null,
    timestamp: { from: formatInstant(block.startedAt), to: formatInstant(block.endedAt) },
  };
}

export const blockList: Route = {
  method: "GET",
  path: "/blocks",
  parameters: ["limit", "order", NUMBER.parameter, TIMESTAMP.parameter],
  answer(view, request) {
    // An idle network can have millions of blocks. Their numbers and times rise together, so both are searched for.
    const [column, other] = request.query.timestamp ? [TIMESTAMP, NUMBER] : [NUMBER, TIMESTAMP];
    const bounds = conditionsOn(request, other);
    const stretches = stretchesFor(view.history.blocks, other, bounds).flatMap((stretch) =>
      stretchesFor(stretch, column, conditionsOn(request, column)),
    );
    return pageOfMerged(request, stretches, {
      field: "blocks",
      columns: [column],
      order: "desc",
      where: (block) => meets(bounds, BigInt(other.of(block))),
      json: (block) => blockJson(view, block),
    });
  },
};

export const blockByName: Route = {
  method: "GET",
  path: "/blocks/:id",
  answer(view, { id }) {
    const name = blockNameIn(id) ?? invalidParameter("hashOrNumber");
    return blockJson(view, view.history.blocks.named(name) ?? notFound());
  },
};
