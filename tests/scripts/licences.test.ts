import { expect, test } from "vitest";
import { isPermissive } from "../../scripts/build/licences.js";

test.each(["MIT", "(MIT OR GPL-3.0-or-later)", "Apache-2.0 AND BSL-1.0", "(MIT AND (Zlib OR LGPL-2.1))"])(
  "%s may be bundled",
  (licence) => expect(isPermissive(licence)).toBe(true),
);

test.each([
  "GPL-3.0-only",
  "LGPL-2.1",
  "MPL-2.0",
  "(MIT AND GPL-2.0)",
  "(MIT OR ISC) AND AGPL-3.0",
  "UNLICENSED",
])("%s fails the build", (licence) => expect(isPermissive(licence)).toBe(false));
