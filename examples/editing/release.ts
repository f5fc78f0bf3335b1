// Prepares a release in three kinds of file at once, and changes nothing else in them:
//   npx tomx edit examples/editing/release.ts examples/editing --param version=1.5.0
import { type Context, pattern, rule, withNamespaces } from "tomx";

type Release = Context<{ version: string }>;

const maven = withNamespaces({ "": "http://maven.apache.org/POM/4.0.0" });

export const projectVersion = rule(
  maven.pattern(`<project><version>^$old:string</version></project>`),
  (_, __, { params }: Release) => params.version,
);

export const buildNumber = rule(
  pattern(`<dict><key>"CFBundleVersion"</key>, <string>^$build:integer</string></dict>`),
  ({ build }) => build + 1,
);

export const noBackups = rule(
  pattern(`<application xmlns:android="http://schemas.android.com/apk/res/android" android:allowBackup=^_?/>`),
  () => "false",
);

export default [projectVersion, buildNumber, noBackups];
