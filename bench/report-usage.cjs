// Preloaded into a measured process, to report its peak memory and processor time as it ends.
// Worker threads load it too, and end with the same figures or smaller ones, so the last report is the one to read.
process.on("exit", () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const usage = { megabytes: (maxRSS * 1024) / 1e6, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6 };
  process.stderr.write(`\nusage ${JSON.stringify(usage)}\n`);
});
