import LicensePlugin from "webpack-license-plugin";

const PERMISSIVE =
  /^(MIT|MIT-0|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0|BSL-1\.0|Zlib|CC0-1\.0|Unlicense|BlueOak-1\.0\.0)$/;

/** Whether an SPDX expression leaves a wholly permissive choice. A licence not listed here is refused. */
export function isPermissive(expression) {
  const group = /\(([^()]*)\)/.exec(expression);
  if (group) return isPermissive(expression.replace(group[0], isPermissive(group[1]) ? "MIT" : "refused"));
  return expression.split(" OR ").some((choice) => choice.split(" AND ").every((id) => PERMISSIVE.test(id)));
}

function notice({ name, version, license, author, repository, licenseText, noticeText }) {
  return [`${name} ${version} (${license})`, author, repository, licenseText, noticeText]
    .filter(Boolean)
    .join("\n\n");
}

/** Writes the notices of every bundled package beside the bundle, and fails the build on a copyleft one. */
export function licenceNotices() {
  return new LicensePlugin({
    outputFilename: "third-party.json",
    includeNoticeText: true,
    excludedPackageTest: (name) => name === "ypr",
    unacceptableLicenseTest: (expression) => !isPermissive(expression),
    additionalFiles: {
      "THIRD-PARTY-NOTICES.txt": (packages) => packages.map(notice).join(`\n\n${"-".repeat(80)}\n\n`),
    },
  });
}
