// Reads a file of orders into checked records, once, and prints the time and a digest of them.
// Usage: node records.mjs peer|read|select FILE
import { createHash } from "node:crypto";
import { createReadStream, readFileSync } from "node:fs";
import { z } from "zod";

const money = z.string().regex(/^\d+\.\d\d$/);

async function peer() {
  const { XMLParser } = await import("fast-xml-parser");
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: "",
    parseTagValue: false,
    isArray: (name) => name === "order" || name === "line",
  });
  const line = z.object({
    qty: z.coerce.number().int(),
    gift: z.stringbool().optional(),
    name: z.string(),
    price: money,
  });
  const order = z.object({ id: z.string(), due: z.coerce.date(), customer: z.string(), line: z.array(line) });
  const orders = z.object({ orders: z.object({ order: z.array(order) }) });
  return (file) => orders.parse(parser.parse(readFileSync(file, "utf8"))).orders.order;
}

async function tomx() {
  const { parse, pattern } = await import("tomx");
  const { select } = await import("tomx/stream");
  const line = pattern(
    `<line qty=$qty:integer gift=$gift:boolean?>{ <name>$name:string</name> <price>$price:money</price> }</line>`,
    { types: { money } },
  );
  const order = pattern(`<order id=$id due=$due:date>{ <customer>$customer:string</customer> $line:line* }</order>`, {
    types: { line },
  });
  const orders = pattern(`<orders>$orders:order*</orders>`, { types: { order } });
  return {
    read: (file) => orders.read(parse(readFileSync(file))).orders,
    async select(file) {
      const found = [];
      for await (const each of select(createReadStream(file), order, { read: true })) found.push(each);
      return found;
    },
  };
}

const [way, file] = process.argv.slice(2);
const read = way === "peer" ? await peer() : (await tomx())[way];
const start = performance.now();
const records = await read(file);
const seconds = (performance.now() - start) / 1000;
const digest = createHash("sha256").update(JSON.stringify(records)).digest("hex");
console.log(JSON.stringify({ seconds, digest }));
