// The menu of samples. The first of each view is what it opens with.
import { readFileSync } from "node:fs";

const file = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const feed = file("../../rss-to-html/feed.xml");
const pom = file("../../editing/pom.xml");
const plist = file("../../editing/Info.plist");
const shop = file("../../join/shop.xml");

const menus = {
  match: {
    "Items of a feed": {
      pattern: `<item>{
  <title>$title:string</title>
  <link>$link:string</link>?
  <category>$tags:string</category>*
}</item>`,
      input: feed,
    },
    "Dates, and an element in a namespace": {
      pattern: `<item xmlns:dc="http://purl.org/dc/elements/1.1/">{
  <pubDate>$published:date</pubDate>
  <dc:creator>$author:string</dc:creator>?
}</item>`,
      input: file("../../ported/feed.xml"),
    },
    "A join: each order with its customer": {
      pattern: `<shop>
  <customers><customer id=$id>$name:string</customer></customers>
  <orders><order customer=$id total=$total:number/></orders>
</shop>`,
      input: shop,
    },
    "Neighbours: keys and values of a plist": {
      pattern: "<dict> <key>$key:string</key>, $value </dict>",
      input: plist,
    },
    "A miss: the forgotten namespace": {
      pattern: "<dependency>{ <artifactId>$name:string</artifactId> }</dependency>",
      input: pom,
    },
  },
  edit: {
    "Raise a version in a pom.xml": {
      pattern: `<dependency>{
  <artifactId>"h2"</artifactId>
  <version>^$old:string</version>
}</dependency>`,
      replacement: "2.3.232",
      input: pom,
    },
    "Add a dependency, if it is missing": {
      pattern: `<project><dependencies>
  #none(<dependency><artifactId>"gson"</artifactId></dependency>)
  ^<new/>?
</dependencies></project>`,
      replacement:
        "<dependency>\n  <groupId>com.google.code.gson</groupId>\n  <artifactId>gson</artifactId>\n  <version>2.11.0</version>\n</dependency>",
      input: pom,
    },
    "Set a value in a plist": {
      pattern: `<dict><key>"CFBundleVersion"</key>, ^_</dict>`,
      replacement: "<string>42</string>",
      input: plist,
    },
    "Set or add an Android attribute": {
      pattern: "<application android:allowBackup=^_?/>",
      replacement: "false",
      input: file("../../editing/AndroidManifest.xml"),
    },
  },
  transform: {
    "RSS to HTML": { code: file("../../rss-to-html/headlines.ts"), input: feed },
    "Rules with context: an article": {
      code: file("../../article/article.ts"),
      input: file("../../article/article.xml"),
    },
    "Rewrite rules: simplify an expression": {
      code: file("../../simplify/simplify.ts"),
      input: file("../../simplify/expression.xml"),
    },
  },
  port: {
    "A feed as a page": { sheet: file("../../ported/feed.xsl"), input: file("../../ported/feed.xml") },
    "XSLT 2.0: invoice rules with exact sums": {
      sheet: file("../../invoice-rules/rules.xsl"),
      input: file("../../invoice-rules/invoice.xml"),
    },
    "Grouped expenses, as text": { sheet: file("../../ported/expenses.xsl"), input: file("../../ported/expenses.xml") },
  },
};

export const samples = Object.entries(menus).flatMap(([view, menu]) =>
  Object.entries(menu).map(([title, fields]) => ({ view, title, fields })),
);
