import { readFileSync } from "node:fs";
import { bottomUp, choice, edit } from "tomx";
import { expect, test } from "vitest";
import { recipe } from "../../dsl/recipe.js";
import { unifiedDiff } from "../../src/edit/unified-diff.js";
import rules from "./release.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const changedLines = (before, after) =>
  unifiedDiff("f", before, after)
    .split("\n")
    .slice(2)
    .filter((line) => /^[-+]/.test(line));

const recipes = [
  ...read("../../docs/editing.md").matchAll(/^\| `(\w+\.\w+)` *\| (.*?) *\| `(.*?)` *\| (?:`(.*?)`)? *\|$/gm),
];

test("each recipe of the manual changes the lines that it means, and only once", () => {
  const changes = recipes.map(([, file, purpose, pattern, replacement = ""]) => {
    const run = (source) => edit(source, (document) => recipe(pattern, replacement).apply(document).result);
    const edited = run(read(file));
    expect(run(edited)).toBe(edited);
    return [`# ${file}: ${purpose}`, ...changedLines(read(file), edited)].join("\n");
  });
  expect(changes.join("\n")).toMatchInlineSnapshot(`
    "# pom.xml: set the project's version
    -    <version>1.4.0</version>
    +    <version>1.5.0</version>
    # pom.xml: add a dependency, if it is missing
    +        <dependency>
    +            <groupId>com.google.code.gson</groupId>
    +            <artifactId>gson</artifactId>
    +        </dependency>
    # pom.xml: remove one
    -        <dependency>
    -            <groupId>junit</groupId>
    -            <artifactId>junit</artifactId>
    -            <version>4.13.2</version>
    -            <scope>test</scope>
    -        </dependency>
    # Tides.csproj: raise a package
    -    <PackageReference Include="Serilog" Version="3.1.1" />
    +    <PackageReference Include="Serilog" Version="4.0.0" />
    # Tides.csproj: set a property
    -    <TargetFramework>net8.0</TargetFramework>
    +    <TargetFramework>net9.0</TargetFramework>
    # Tides.csproj: add a property, if it is missing
    +    <Nullable>enable</Nullable>
    # Info.plist: set the value after a key
    -	<string>41</string>
    +	<string>42</string>
    # Info.plist: add a key, if it is missing
    +	<key>UIStatusBarHidden</key>
    +	<true/>
    # Info.plist: remove a key with its value
    -	<key>CFBundleVersion</key>
    -	<string>41</string>
    # AndroidManifest.xml: add a permission at the top, if it is missing
    +    <uses-permission android:name="android.permission.CAMERA" />
    # AndroidManifest.xml: set or add an attribute
    -        android:label="@string/app_name">
    +        android:label="@string/app_name"
    +        android:allowBackup="false">
    # icon.svg: change a colour everywhere
    -  <path fill='#000' d='M0 8q4-4 8 0t8 0v8H0z'/>
    -  <circle cx='12' cy='3' r='2' fill='#000'/>
    +  <path fill='currentColor' d='M0 8q4-4 8 0t8 0v8H0z'/>
    +  <circle cx='12' cy='3' r='2' fill='currentColor'/>
    # icon.svg: drop the metadata
    -  <metadata>Drawn for the tide tables</metadata>"
  `);
});

test("the release rules set the version that they are given", () => {
  const edited = edit(read("pom.xml"), bottomUp(choice(...rules)), { params: { version: "1.5.0" } });
  expect(changedLines(read("pom.xml"), edited)).toEqual([
    "-    <version>1.4.0</version>",
    "+    <version>1.5.0</version>",
  ]);
});
