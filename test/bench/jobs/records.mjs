// Reads a file into checked records, once, and prints the time and a digest of them.
// Usage: node records.mjs feed|orders peer|read|select FILE
import { createHash } from "node:crypto";
import { createReadStream, readFileSync } from "node:fs";
import { z } from "zod";

const money = z.string().regex(/^\d+\.\d\d$/);

// For fast-xml-parser: the names that repeat, the schema, and the way to the list.
const SCHEMAS = {
  feed() {
    const enclosure = z.object({ url: z.string(), length: z.coerce.number().int() });
    const category = z.array(z.string()).default([]);
    const item = z.object({
      title: z.string(),
      link: z.string(),
      pubDate: z.coerce.date(),
      category,
      enclosure: enclosure.optional(),
    });
    return { lists: ["item", "category"], schema: z.array(item), listIn: (tree) => tree.rss.channel.item };
  },
  orders() {
    const line = z.object({
      qty: z.coerce.number().int(),
      gift: z.stringbool().optional(),
      name: z.string(),
      price: money,
    });
    const order = z.object({ id: z.string(), due: z.coerce.date(), customer: z.string(), line: z.array(line) });
    return { lists: ["order", "line"], schema: z.array(order), listIn: (tree) => tree.orders.order };
  },
};

// For tomx: the pattern of a record, and the source of that for the whole file.
const PATTERNS = {
  feed(pattern) {
    const enclosure = pattern(`<enclosure url=$url length=$length:integer/>`);
    const record = pattern(
      `<item>{
        <title>$title:string</title> <link>$link:string</link> <pubDate>$pubDate:date</pubDate>
        <category>$category:string</category>* $enclosure:enclosure?
      }</item>`,
      { types: { enclosure } },
    );
    return { record, whole: `<rss><channel>$records:record*</channel></rss>` };
  },
  orders(pattern) {
    const line = pattern(
      `<line qty=$qty:integer gift=$gift:boolean?>{ <name>$name:string</name> <price>$price:money</price> }</line>`,
      { types: { money } },
    );
    const record = pattern(
      `<order id=$id due=$due:date>{ <customer>$customer:string</customer> $line:line* }</order>`,
      {
        types: { line },
      },
    );
    return { record, whole: `<orders>$records:record*</orders>` };
  },
};

// Each loads its library, and gives the function that is timed.
const WAYS = {
  async peer(data) {
    const { XMLParser } = await import("fast-xml-parser");
    const { lists, schema, listIn } = SCHEMAS[data]();
    const isArray = (name) => lists.includes(name);
    // Without `htmlEntities` it leaves character references such as &#8217; as they are.
    const parser = new XMLParser({
      ignoreAttributes: false,
      attributeNamePrefix: "",
      parseTagValue: false,
      htmlEntities: true,
      isArray,
    });
    return (file) => schema.parse(listIn(parser.parse(readFileSync(file, "utf8"))));
  },
  async read(data) {
    const { parse, pattern } = await import("tomx");
    const { record, whole } = PATTERNS[data](pattern);
    return (file) => pattern(whole, { types: { record } }).read(parse(readFileSync(file))).records;
  },
  async select(data) {
    const { select } = await import("tomx/stream");
    const { record } = PATTERNS[data]((await import("tomx")).pattern);
    return async (file) => {
      const found = [];
      for await (const each of select(createReadStream(file), record, { read: true })) found.push(each);
      return found;
    };
  },
};

const [data, way, file] = process.argv.slice(2);
const read = await WAYS[way](data);
const start = performance.now();
const records = await read(file);
const seconds = (performance.now() - start) / 1000;
const digest = createHash("sha256").update(JSON.stringify(records)).digest("hex");
console.log(JSON.stringify({ seconds, digest }));
