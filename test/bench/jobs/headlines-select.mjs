// The headlines job as a stream: each row is written as its item goes by.
import { createReadStream, writeSync } from "node:fs";
import { pattern, serialize, xml } from "tomx";
import { select } from "tomx/stream";

const item = pattern(`<item>{ <title>$title:string</title>? <category>$tags:string</category>* }</item>`);
const write = (text) => writeSync(1, text);

write(`<html><head><title>Headlines</title></head><body><table style="border-style: solid">`);
write("<tr><th>Headline</th><th>Categories</th></tr>");
for await (const { title, tags } of select(createReadStream(process.argv[2]), item)) {
  const row = xml`<tr><td>${title}</td><td><ol>${tags.map((tag) => xml`<li>${tag}</li>`)}</ol></td></tr>`;
  write(serialize(row, { method: "html" }));
}
write("</table></body></html>");
